/** A reason not to start that the user can cure. The launcher prints its message and no stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}
