import { afterCellEdit } from "../../excel/cells";

/** Arrow keys held down move the selection many times a second. */
const SETTLE_MS = 120;
/** A sheet with a market feed recalculates without pause, so changes are reported at a steady pace. */
const CHANGE_INTERVAL_MS = 500;

interface Listeners {
  onSelect(): void;
  /** Some cell was edited or recalculated. It is not called again until it has finished, and must not reject. */
  onChange(): Promise<unknown>;
}

/**
 * Reports what the user does in the workbook for as long as the page lives. The page outlives the pane, since the
 * functions run in it, so nothing is reported while the pane is closed.
 */
export async function watchWorkbook({ onSelect, onChange }: Listeners): Promise<void> {
  const { addin } = (await Office.onReady()) as { addin?: { visibilityMode?: string } };
  let isOpen = addin?.visibilityMode !== Office.VisibilityMode.hidden;
  let settling: ReturnType<typeof setTimeout>;
  let hasChanged = false;
  let isReporting = false;

  function selected(): void {
    clearTimeout(settling);
    if (isOpen) settling = setTimeout(onSelect, SETTLE_MS);
  }

  async function reportChanges(): Promise<void> {
    isReporting = true;
    while (hasChanged && isOpen) {
      await new Promise((resolve) => setTimeout(resolve, CHANGE_INTERVAL_MS));
      hasChanged = false;
      await onChange();
    }
    isReporting = false;
  }

  async function changed(): Promise<void> {
    hasChanged = true;
    if (!isReporting) void reportChanges();
  }

  function setOpen(opens: boolean): void {
    if (opens === isOpen) return;
    isOpen = opens;
    selected();
    void changed();
  }

  selected();
  // Where Excel refuses the events below, the pane still catches up whenever the user comes back to it.
  addEventListener("focus", () => {
    setOpen(true);
    void changed();
  });
  onVisibility(setOpen);
  let tries = 0;
  await afterCellEdit(() => {
    tries++;
    // office.js ignores a handler that it has already.
    Office.context.document.addHandlerAsync(Office.EventType.DocumentSelectionChanged, selected);
    return Excel.run(async (context) => {
      context.workbook.worksheets.onChanged.add(changed);
      context.workbook.worksheets.onCalculated.add(changed);
      await context.sync();
    });
  }).catch(() => {});
  // The edit that held the handlers back has gone unreported, and so has all that the pane tried to read meanwhile.
  if (tries > 1) void changed();
}

/** Reports when the pane is opened or closed, on a host that tells. */
export function onVisibility(listener: (isOpen: boolean) => void): void {
  afterCellEdit(async () =>
    Office.addin.onVisibilityModeChanged(({ visibilityMode }) =>
      listener(visibilityMode !== Office.VisibilityMode.hidden),
    ),
  ).catch(() => {});
}
