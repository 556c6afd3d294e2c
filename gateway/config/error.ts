/** A configuration that the gateway cannot start with. The message names each key at fault, and no value. */
export class ConfigError extends Error {
  override name = 'ConfigError';
}
