import { type Dispatch, type SetStateAction, useEffect, useRef, useState } from "react";
import { messageOf } from "../diagnostics/format";
import { onVisibility } from "../workbook/events";
import { loadStoredSettings, storeSettings } from "../workbook/stored-settings";
import { type LoadedSettings, type PaneSettings, parseSettings, serialiseSettings } from "./settings";

interface StoredSettings {
  settings: PaneSettings;
  change: Dispatch<SetStateAction<PaneSettings>>;
  /** Nothing is saved unless this is `usable`. */
  status: LoadedSettings["status"];
  /** Does nothing if the workbook has these settings already. */
  save(settings: PaneSettings): void;
  /** Gives up the workbook's unusable settings for those in the pane. */
  replace(): void;
  saveError?: string;
}

/** To save clears Excel's Undo, so edits in the pane are saved only by `save`, or when the pane is closed. */
export function useStoredSettings(): StoredSettings {
  const [loaded] = useState(() => parseSettings(loadStoredSettings()));
  const [settings, change] = useState(loaded.settings);
  const [status, setStatus] = useState(loaded.status);
  const [saveError, setSaveError] = useState<string>();
  // Opening the pane must not mark the workbook as changed.
  const saved = useRef(loaded.status === "usable" ? serialiseSettings(loaded.settings) : undefined);

  function store(latest: PaneSettings): void {
    const text = serialiseSettings(latest);
    if (text === saved.current) return;
    saved.current = text;
    storeSettings(text).then(
      () => setSaveError(undefined),
      (error) => {
        saved.current = undefined;
        setSaveError(messageOf(error));
      },
    );
  }

  function save(latest: PaneSettings): void {
    if (status === "usable") store(latest);
  }

  function replace(): void {
    setStatus("usable");
    store(settings);
  }

  const saveShown = useRef<() => void>();
  useEffect(() => {
    saveShown.current = () => save(settings);
  });
  useEffect(() => onVisibility((isOpen) => isOpen || saveShown.current?.()), []);

  return { settings, change, status, save, replace, saveError };
}
