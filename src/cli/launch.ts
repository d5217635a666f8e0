#!/usr/bin/env node
import { runCommand } from "./v8.js";

runCommand(import.meta.dirname);
