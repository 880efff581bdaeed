export { checkHealth } from "./health";
export { connect, connectServer, cutOff, disconnect, SERVER_NAME } from "./pools";
export { onReplica } from "./replica-reads";
export { withConcurrencyLimit } from "./throttling";
export { database, isInTransaction, onPrimary, transaction, withoutTimeout } from "./transactions";
export { type ReadersDatabase, readersDatabase } from "./versions";
