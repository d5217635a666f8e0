/** What a thread runs that helps with F4's matrices. */

import { workerData } from "node:worker_threads";
import { help } from "../groebner/f4/kernel/team.js";

help(workerData);
