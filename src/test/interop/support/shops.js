// The shop that the outside client plans: a public instance where there is one.
// HFS_FOLDER names a folder with 1.txt, a hybrid flow shop from github.com/PyJobShop/Experiments.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "./distribution.js";

/**
 * @typedef {{id: string, machines: number, processingPower: number, idlePower: number}} Station
 * @typedef {{id: string, steps: {station: string, duration: number}[]}} Lot
 * @typedef {{name: string, stations: Station[], lots: Lot[]}} Shop Times are in minutes.
 */

/** @returns {Shop} */
export function chooseShop() {
  const folder = process.env.HFS_FOLDER;
  if (folder) {
    return readFlowShop(join(folder, "1.txt"));
  }
  /** @type {Shop} */
  const { stations, lots } = JSON.parse(
    readFileSync(join(CHECKOUT, "examples/paper.json"), "utf8"),
  );
  return { name: "the paper's example", stations, lots };
}

/**
 * Reads the form of Naderi, Ruiz and Roshanaei (2023): the count of lots, the count of stations,
 * the machines at each station, and a row of times for each lot. The power figures are made up.
 * @param {string} file
 * @returns {Shop}
 */
function readFlowShop(file) {
  const [, , machines, ...times] = readFileSync(file, "utf8")
    .trim()
    .split(/\s*\n/)
    .map((line) => line.split(/\s+/).map(Number));
  return {
    name: "hybrid flow shop 1",
    stations: machines.map((count, index) => ({
      id: `S${index + 1}`,
      machines: count,
      processingPower: 10 + index,
      idlePower: 2,
    })),
    lots: times.map((row, lot) => ({
      id: `L${lot + 1}`,
      steps: row.map((duration, index) => ({ station: `S${index + 1}`, duration })),
    })),
  };
}
