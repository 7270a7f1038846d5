export { anneal, risesSeen, takeUp, trial } from "./anneal/anneal";
export { setDoors, setFloor, setLinks, setTrucks } from "./anneal/day";
export { lowerCutoff, resume, setNetwork, start, takeFound, visited } from "./dolls/search";
export { release, reserve } from "./memory";
