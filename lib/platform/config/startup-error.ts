/** A reason not to start that the user can fix. The launcher prints its message and no stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

export function configurationError(problems: string[]): StartupError {
  return new StartupError(["The configuration has mistakes:", ...new Set(problems)].join("\n  "));
}
