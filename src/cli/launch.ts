#!/usr/bin/env node
import { restartedForWebAssembly, runCommand } from "./v8.js";

if (!restartedForWebAssembly()) runCommand(import.meta.dirname);
