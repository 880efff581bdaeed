// A shop that uses the packed engine as a stranger would. `npm run test:engine` copies this folder
// out of the checkout, installs the package there, and runs this file with each driver.
import "./querying.js";
import "./column-types.js";
import "./associations.js";
import "./writing.js";
import "./filters.js";
import "./lists.js";
import "./advanced.js";
