export { anneal, risesSeen, takeUp, trial } from "./anneal/anneal";
export { setDoors, setFloor, setLinks, setTrucks } from "./anneal/day";
export { setCrowds } from "./dolls/crowds";
export { lowerCutoff, resume, setDolls, start, takeFound, visited } from "./dolls/search";
export { setTables } from "./dolls/tables";
export { release, reserve } from "./memory";
