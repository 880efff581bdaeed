import { basename } from "node:path";
import { projectFolder } from "../bin/install.js";
import { packEngine } from "./engine-package";

console.log(basename(await packEngine(projectFolder)));
