import { CounterBadge, makeStyles, Tab, TabList } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";

export const PAGES = ["Inputs", "Results", "Price", "Errors"] as const;
export type Page = (typeof PAGES)[number];

const useStyles = makeStyles({ badge: { marginLeft: "6px" } });

interface PageTabsProps {
  className: string;
  pages: Page[];
  page: Page;
  errorCount: number;
  onChoose(page: Page): void;
}

export function PageTabs({ className, pages, page, errorCount, onChoose }: PageTabsProps): ReactElement {
  const styles = useStyles();

  // Fluent's own handling of the arrows adds tab stops that are hidden from screen readers, so it is switched off.
  function onKeyDown({ key, currentTarget }: KeyboardEvent): void {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (!step) return;
    const next = (pages.indexOf(page) + step + pages.length) % pages.length;
    onChoose(pages[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  }

  return (
    <TabList
      className={className}
      data-tabster={undefined}
      selectedValue={page}
      onTabSelect={(_, { value }) => onChoose(value as Page)}
      onKeyDown={onKeyDown}
    >
      {pages.map((name) => (
        <Tab key={name} value={name} tabIndex={name === page ? 0 : -1}>
          {name}
          {name === "Errors" && errorCount > 0 && (
            <CounterBadge className={styles.badge} count={errorCount} color="danger" size="small" />
          )}
        </Tab>
      ))}
    </TabList>
  );
}
