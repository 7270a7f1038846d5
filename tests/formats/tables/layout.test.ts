import { expect, test } from "vitest";
import type { TablesError } from "../../../src/formats/tables/summary.js";
import { errorOf, instanceOf, lines, read, refusal, staysOf, warningsOf } from "../support.js";

const STAY = ["A1 06:00 07:30"];

test.each([
  "TRUCK_ID;ARRIVAL_TIME;DEPARTURE_TIME",
  "Vehicle Reg;ETA;ETD",
  "Booking Ref.;Slot Start;Slot End",
  "loadNumber;checkInTime;checkOutTime",
  "Trailer #;Gate In;Gate Out",
  "Appointment;From;To",
  "ID;Time In;Time Out",
  "Load No;Earliest;Latest",
  "Name;Time (from);Time (to)",
  "License Plate;Estimated Time of Arrival;Estimated Time of Departure",
  "Carrier;Window Start;Window End",
  "LKW-Nr.;Ankunftszeit;Abfahrtszeit",
  "Kfz-Kennzeichen;Zeitfenster von;Zeitfenster bis",
  "Tour;Frueheste Zeit;Spaeteste Zeit",
  "Kenteken;Geplande aankomsttijd;Vertrektijd",
  "N° de camion;Heure d'arrivée;Heure de départ",
  "Immatriculation;Début;Fin",
  "Matrícula;Hora de llegada;Hora de salida",
  "Targa;Ora di arrivo;Ora di partenza",
  "Placa;Hora de chegada;Hora de saída",
  "Nr rejestracyjny;Godzina przyjazdu;Godzina wyjazdu",
  "Regnr;Ankomsttid;Avgångstid",
  "LKW / Truck;Ankunft / Arrival;Abfahrt / Departure",
])("knows the headers %s", async (header) => {
  expect(await staysOf(lines(header, "A1;06:00;07:30"))).toEqual(STAY);
});

test.each([
  ["Truck;Actual Arrival;Actual Departure;Planned Arrival;Planned Departure", "A1;06:10;07:50;06:00;07:30"],
  ["Truck;Appt Time;Duration;Arrival;Departure", "A1;06:00;90;06:10;07:50"],
  ["Truck;Check In;Start;End;Dwell", "A1;05:40;06:00;07:30;110"],
  ["Load;Origin;Destination;Pallets;Arrival;Departure", "A1;Lyon;Metz;12;06:00;07:30"],
  ["Truck;From;To;Pallets;Created", "A1;06:00;07:30;12;2027-03-01 09:00"],
  ["Slot;Order;Truck;Start;End", "1001;4711;A1;0600;0730"],
  ["Departure;Arrival;Carrier;Truck", "07:30;06:00;Total;A1"],
])("picks the booked stay from %s", async (header, row) => {
  expect(await staysOf(lines(header, row))).toEqual(STAY);
});

test("two columns that fit equally well are not chosen between", async () => {
  const csv = lines("Truck,Arrival,Arrival,Departure", "A1,05:00,06:00,07:30");
  expect(await errorOf(csv)).toMatch(/Both "Arrival" and "Arrival \(2\)".*--column/);
  expect(await staysOf(csv, { doors: 1, column: ["arrival=Arrival (2)"] })).toEqual(STAY);
});

test("unknown headers get the flags that name them, and a summary for the page", async () => {
  const csv = lines("Terv", "Kocsi,Érkezés,Indulás", "A1,06:00,07:30");
  const error = (await refusal(read(csv))) as TablesError;
  expect(error.message).toMatch(/day.csv: row 2: .*--column "arrival=Érkezés" --column "departure=Indulás"/);
  expect(error.tables).toMatchObject([
    { headerRow: 2, columns: [{ header: "Kocsi", example: "A1" }, {}, {}] },
  ]);
  const column = { truck: "kocsi", arrival: "Érkezés", departure: "INDULAS" };
  expect(await staysOf(csv, { doors: 1, column })).toEqual(STAY);
  expect(await errorOf(csv, { column: { ...column, arrival: "Erk" } })).toMatch(
    /No table has the header "Erk"/,
  );
  expect(await errorOf(csv, { column: { arival: "Erk" } })).toMatch(/Did you mean "arrival"/);
  expect(await errorOf(lines("A1,06:00,07:30", "A2,06:00,07:30"))).toMatch(/row of headers/);
});

test("skips what a report puts around its rows, and lists it", async () => {
  const csv = lines(
    "Dock schedule,,",
    "From:,16.03.2027,To:,17.03.2027",
    "Door,All",
    "",
    "Truck,Arrival,Departure",
    "Inbound",
    "A1,06:00,07:30",
    "Subtotal,1,",
    "Page 1 of 2",
    "",
    "Truck,Arrival,Departure",
    "A2,08:00,09:00",
    "Grand Total:,06:00,09:00",
    "Printed:,2027-03-15 18:00",
  );
  const { day, tables } = await read(csv);
  expect(day.trucks.map(({ id }) => id)).toEqual(["A1", "A2"]);
  expect(tables[0].skipped.map(({ row }) => row)).toEqual([6, 8, 9, 11, 13, 14]);
  expect(day.warnings.join("\n")).toMatch(/Skipped 2 rows of day.csv \(total\): rows 8 and 13/);
});

test("a truck without times is an error, not a note", async () => {
  expect(await errorOf(lines("Truck,Arrival,Departure", "A1,06:00,07:30", "A2,,"))).toMatch(
    /row 3, column "Arrival"/,
  );
});

test("reads headers under a row of group names", async () => {
  const csv = lines(",Actual,,Planned,", "Truck,Start,End,Start,End", "A1,06:10,07:00,06:00,07:30");
  expect(await staysOf(csv)).toEqual(STAY);
  expect(await staysOf(lines("Vehicle,Schedule,", "Truck,Start,End", "A1,06:00,07:30"))).toEqual(STAY);
});

test("finds tables that stand one under another", async () => {
  const csv = lines(
    "Door,Tags",
    "D1,reefer",
    "D2,",
    "",
    "Truck,Start,End,Needs",
    "A1,06:00,07:30,reefer",
    "",
    "From,To,Pallets",
    "A1,A1,3",
  );
  expect(await instanceOf(csv, {})).toMatchObject({
    doors: [{}, {}],
    trucks: [{ needs: ["reefer"] }],
    shipments: [{ pallets: 3 }],
  });
});

test("skips cancelled and no-show rows before looking at their times, and counts them", async () => {
  const gone = [
    "CANCELED",
    "Cancelled by carrier",
    "no-show",
    "No Show",
    "Storniert",
    "Annulé",
    "geannuleerd",
    "Cancelada",
  ];
  const kept = ["Scheduled", "Not cancelled", "Cancellation requested", "Show", ""];
  const csv = lines(
    "Truck,Start,End,Appt Status",
    ...gone.map((it, i) => `G${i},,,${it}`),
    ...kept.map((it, i) => `K${i},6:00,7:00,${it}`),
  );
  expect(await staysOf(csv)).toHaveLength(kept.length);
  expect(await warningsOf(csv)).toMatch(/Skipped 8 rows .*cancelled or no-show/);
  expect(
    await staysOf(lines("Truck,Start,End,Cancelled?", "A1,06:00,07:30,no", "A2,06:00,07:30,TRUE")),
  ).toEqual(STAY);
});
