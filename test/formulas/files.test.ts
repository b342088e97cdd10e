import { formatCsv, parseDelimited, readCsvBytes } from "../../src/formulas/files";
import { read, refusalOf } from "../ranges/market";

const CELLS = [
  ["Échéance €", "Vol"],
  ["1Y", 0.2],
  [2, 0.25],
];
const TEXT = "Échéance €,Vol\n1Y,0.2\n2,0.25\n";

test.each([
  ["UTF-8", Buffer.from(TEXT)],
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["UTF-16 with a mark", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16 without one", Buffer.from(TEXT, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(TEXT.replace("€", "\x80"), "latin1")],
])("reads %s", (_, bytes) => expect(readCsvBytes(bytes)).toEqual(CELLS));

test.each([
  "Échéance €;Vol\r\n1Y;0.2\r\n2;0.25\r\n\r\n",
  "Échéance €\tVol\r1Y\t0.2\r2\t0.25",
  '"Échéance €","Vol"\r\n"1Y", "0.2"\n 2 ,0.25\n,\n',
])("reads %j", (text) => expect(parseDelimited(text)).toEqual(CELLS));

test.each([
  "Vols, mid, close\n1;2;0,2\n1,5;2;0,25",
  "1\t2\t0,2\n1,5\t2\t0,25",
  'sep=,\n1,2,"0,2"\n"1,5",2,"0,25"',
  "Vols; mid\nExpiry,Tenor,Vol,Note\n1,2,20%,a;b\n1.5,2,25%,c;d",
])("tells separators from decimal commas in %j", (text) => {
  expect(read(parseDelimited(text), "").market.quotes).toMatchObject([
    { expiry: 1, tenor: 2, vol: 0.2 },
    { expiry: 1.5, tenor: 2, vol: 0.25 },
  ]);
});

test("refuses what it can't split safely", () => {
  expect(refusalOf(() => parseDelimited("Expiry,Tenor,Vol\n1,2,20,5"))).toMatch(/Row 2.*decimal/);
  expect(refusalOf(() => parseDelimited('a,b\n1,"2\n3,4'))).toMatch(/quotation mark/);
  expect(refusalOf(() => readCsvBytes(Buffer.from("PK\x03\x04\0\0abcdefgh")))).toMatch(/not text/);
  expect(refusalOf(() => parseDelimited("\n".repeat(2e6)))).toMatch(/more cells/);
});

test("text that is written stays text, and reads back as it was", () => {
  const table = [
    ["=1+1", "+x", "-x", "@x", "'=y"],
    [-0.1, 1e-300, 'a,"b"', "=a\nb", ""],
  ];
  const csv = formatCsv(table);
  expect(csv).toMatch(/^"'=1\+1","'\+x","'-x","'@x"/);
  expect(parseDelimited(csv)).toEqual(table);
});
