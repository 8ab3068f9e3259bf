/** Input that was refused, or that could not be rendered. The next call is not affected. */
export class IsopixError extends Error {
  override readonly name = "IsopixError";
}
