import { type BrandVariants, createDarkTheme, createLightTheme, type Theme } from "@fluentui/react-components";
import { createContext } from "react";

/** Shades of the green that Excel's own controls use. */
// prettier-ignore
const GREEN: BrandVariants = {
  10: "#03160b", 20: "#052912", 30: "#073a1a", 40: "#094624", 50: "#0a5325", 60: "#0c5f32", 70: "#0f703b",
  80: "#107c41", 90: "#218d51", 100: "#4db476", 110: "#60bd82", 120: "#7ecb9b", 130: "#9fd5b3", 140: "#b7e2c7",
  150: "#caead8", 160: "#e9f6ee",
};

/** The charts' colours set blue against orange, never red against green, for colour-blind readers. */
export interface Appearance {
  theme: Theme;
  isDark: boolean;
  lines: string[];
  /** From most negative, through zero, to most positive. */
  diverging: string[];
  sequential: string[];
}

export const LIGHT: Appearance = {
  theme: createLightTheme(GREEN),
  isDark: false,
  lines: ["#0f6cbd", "#c75b00", "#4d4d4d"],
  diverging: ["#a84600", "#f2ae72", "#f3f3f3", "#8fbfe8", "#0f548c"],
  sequential: ["#f6fae6", "#bfe3cf", "#62b9c6", "#2879b5", "#17306e"],
};

export const DARK: Appearance = {
  // Fluent's own red is too dim on the dark background.
  theme: { ...createDarkTheme(GREEN), colorStatusDangerForeground1: "#f1969e" },
  isDark: true,
  lines: ["#62abf5", "#f7a353", "#d6d6d6"],
  diverging: ["#ffb469", "#94561f", "#383838", "#2a659e", "#8cc6ff"],
  sequential: ["#1c2340", "#234f86", "#2d87a8", "#7cc7b6", "#eef5cf"],
};

export const AppearanceContext = createContext(LIGHT);
