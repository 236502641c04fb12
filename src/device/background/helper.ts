/** Starts a second worker that offers the same jobs, and that ends with the job that asked for it. */
export type StartHelper = () => Promise<MessagePort>;
