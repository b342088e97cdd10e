import { type Area, areaAddress, cellOf, parseArea, parseBox } from "../../../src/excel/address";
import type { Batch } from "../support";
import { isError, type Value } from "./evaluate";
import type { Workbook } from "./workbook";

/** An object of the Excel API under the names that office.js sends. `null` is a null object. */
interface Remote {
  /** What office.js keeps, to find the object again in a later batch. */
  identity?: object;
  members: Record<string, (...args: any[]) => unknown>;
  /** For formats, which take any member and any value. */
  formatPath?: string;
  area?: Area;
}

const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
const PATH = { global: 1, service: 2, index: 5, reference: 6, nothing: 7 };
const MAX_CELLS_READ = 1_000_000;
/** The limit of Excel on the web, on a request and on its response. */
const MAX_BYTES = 5_000_000;

class ExcelError extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

function refuse(code: string): never {
  throw new ExcelError(code);
}

/** Answers the batches that `context.sync()` sends, from a workbook. Whatever it doesn't know, it refuses. */
export function batchServer(workbook: Workbook): (batch: Batch) => object {
  const references: Remote[] = [];
  const format = (formatPath: string): Remote => ({ members: {}, formatPath });
  const shown = (value: Value) => (isError(value) ? value.error : (value ?? ""));
  const typeOf = (value: Value) =>
    isError(value)
      ? "Error"
      : (({ number: "Double", string: "String", boolean: "Boolean" } as any)[typeof value] ?? "Empty");

  function range(area: Area | undefined): Remote | null {
    if (!area) return null;
    const readable = () =>
      area.rows * area.columns > MAX_CELLS_READ ? refuse("ResponsePayloadSizeLimitExceeded") : area;
    const fitting = (cells: any[][]) =>
      cells.length === area.rows && cells.every((row) => row.length === area.columns)
        ? cells
        : refuse("InvalidArgument");
    const remote: Remote = {
      identity: { _ReferenceId: String(references.length) },
      area,
      members: {
        Address: () => areaAddress(area),
        Values: () => workbook.values(readable()).map((row) => row.map(shown)),
        ValueTypes: () => workbook.values(readable()).map((row) => row.map(typeOf)),
        Formulas: () => workbook.formulas(readable()).map((row) => row.map(shown)),
        SetValues: (cells) => workbook.enter(area, fitting(cells)),
        SetFormulas: (cells) => workbook.enter(area, fitting(cells)),
        SetNumberFormat: (cells) => workbook.formats.push(`${areaAddress(area)} NumberFormat ${fitting(cells)[0][0]}`),
        Format: () => format(`${areaAddress(area)} Format`),
        ConditionalFormats: () => format(`${areaAddress(area)} ConditionalFormats`),
        Clear: () => workbook.clear(area),
        Select: () => void (workbook.selection = area),
        GetSpillingToRangeOrNullObject: () => range(workbook.spill(area)),
        GetSurroundingRegion: () => range(workbook.region(area)),
        GetUsedRangeOrNullObject: () => range(workbook.used(area)),
        _KeepReference: () => undefined,
        // office.js writes over 1,500 cells in strips, with these three.
        _ValidateArraySize: (rows, columns) =>
          rows === area.rows && columns === area.columns ? undefined : refuse("InvalidArgument"),
        GetRow: (row) => range({ ...area, row: area.row + row, rows: 1 }),
        GetBoundingRect: ({ area: last }) => range({ ...area, rows: last.row + last.rows - area.row }),
      },
    };
    references.push(remote);
    return remote;
  }

  function named(addresses: Map<string, string>, prefix = ""): Remote {
    const item = (name: string): Remote | null => {
      const address = addresses.get(prefix + name);
      const target = () => range(address!.includes("!") ? parseArea(address!) : undefined);
      return address ? { members: { Name: () => name, GetRange: target, GetRangeOrNullObject: target } } : null;
    };
    return { members: { GetItemOrNullObject: item } };
  }

  function sheet(wanted: string): Remote | null {
    const name = workbook.sheets.find((candidate) => candidate.toLowerCase() === wanted.toLowerCase());
    if (!name) return null;
    const members = {
      Name: () => name,
      Names: () => named(workbook.names, `${name}!`),
      GetRange: (address: string) => range({ ...(parseBox(address) ?? refuse("InvalidArgument")), sheet: name }),
      Activate: () => void (workbook.selection = { sheet: name, row: 0, column: 0, rows: 1, columns: 1 }),
      Delete: () => workbook.deleteSheet(name),
      FindAllOrNullObject(text: string) {
        const cells = workbook.find(name, text).map((cell) => areaAddress(cell));
        return cells.length ? { members: { Address: () => cells.join(", "), _KeepReference: () => undefined } } : null;
      },
      SetGridlines: (shows: boolean) => workbook.formats.push(`${name} Gridlines ${shows}`),
    };
    return { identity: { Id: name }, members };
  }

  const sheets: Remote = {
    members: {
      GetItem: (name) => sheet(name) ?? refuse("ItemNotFound"),
      GetItemOrNullObject: sheet,
      _RegisterDataChangedEvent: () => undefined,
      _RegisterCalculatedEvent: () => undefined,
      GetActiveWorksheet: () => sheet(workbook.selection.sheet),
      Add(name) {
        if (sheet(name)) refuse("ItemAlreadyExists");
        if (name.length > 31 || /[\\/?*[\]:]/.test(name)) refuse("InvalidArgument");
        workbook.sheets.push(name);
        return sheet(name);
      },
    },
  };

  const root: Remote = {
    members: {
      Worksheets: () => sheets,
      Names: () => named(workbook.names),
      Tables: () => named(workbook.tables),
      GetSelectedRange: () => range(workbook.selection),
      GetActiveCell: () => range(cellOf(workbook.selection, 0, 0)),
      _GetObjectByReferenceId: (id) => references[Number(id)],
      _RemoveReference: () => undefined,
    },
  };

  function use(remote: Remote | null, name: string, args: unknown[] = []): unknown {
    if (workbook.refuses?.(name)) refuse("AccessDenied");
    if (remote?.formatPath) return format(`${remote.formatPath}.${name}`);
    if (!remote) return name === "_KeepReference" ? undefined : refuse("ItemNotFound");
    return (remote.members[name] ?? refuse(`The fake workbook has no ${name}`))(...args);
  }

  function load(remote: Remote | null, properties: string[]): object | null {
    if (remote === sheets) return { _Items: workbook.sheets.map((name) => ({ Id: name, Name: name })) };
    const names = properties.map((property) => property[0].toUpperCase() + property.slice(1));
    return remote && { ...remote.identity, ...Object.fromEntries(names.map((name) => [name, use(remote, name)])) };
  }

  const failure = (code: string, ActionIndex?: number) => ({ Error: { Code: code, Message: code, ActionIndex } });

  return (batch) => {
    const { Actions, ObjectPaths } = batch;
    // office.js sends one batch of its own at the start, and catches no failure of it.
    const isOwn = Actions.some(({ Name }) => Name === "NotifyActionHandlerReady");
    if (workbook.isEditing && !isOwn) return failure("InvalidOperationInCellEditMode");
    if (JSON.stringify(batch).length > MAX_BYTES) return failure("RequestPayloadSizeLimitExceeded");
    const found = new Map<number, Remote | null>();
    function find(id: number): Remote | null {
      if (found.has(id)) return found.get(id)!;
      const { ObjectPathType: type, ParentObjectPathId: parent, Name, ArgumentInfo } = ObjectPaths[id];
      if (type === PATH.global) return root;
      if (type === PATH.service) return { members: { NotifyActionHandlerReady: () => undefined } };
      if (type === PATH.nothing) return null;
      if (type === PATH.reference) return references[Number(Name)];
      const args = ArgumentInfo?.Arguments?.map((value: unknown, i: number) => {
        const path = ArgumentInfo.ReferencedObjectPathIds?.[i];
        return path ? find(path) : value;
      });
      found.set(id, use(find(parent), type === PATH.index ? "GetItem" : Name, args) as Remote | null);
      return find(id);
    }

    function perform({ ActionType: type, ObjectPathId, Name, ArgumentInfo, QueryInfo }: any): unknown {
      if (type === ACTION.trace) return null;
      const remote = find(ObjectPathId);
      const args = ArgumentInfo?.Arguments;
      if (type === ACTION.instantiate) return remote && (remote.identity ?? {});
      if (type === ACTION.load) return load(remote, QueryInfo.Select);
      if (type === ACTION.call) return void use(remote, Name, args);
      if (type !== ACTION.set) refuse(`The fake workbook has no action ${type}`);
      if (!remote?.formatPath) return void use(remote, `Set${Name}`, args);
      return void workbook.formats.push(`${remote.formatPath}.${Name} ${JSON.stringify(args[0])}`);
    }

    const Results = [];
    for (const [ActionIndex, action] of Actions.entries()) {
      try {
        const Value = perform(action);
        if (Value !== undefined) Results.push({ ActionId: action.Id, Value });
      } catch (error) {
        if (!(error instanceof ExcelError)) throw error;
        return failure(error.code, ActionIndex);
      }
    }
    return JSON.stringify(Results).length > MAX_BYTES ? failure("ResponsePayloadSizeLimitExceeded") : { Results };
  };
}
