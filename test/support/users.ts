/** The arguments of a test's `skip`. */
export const NEEDS_ROOT = [process.getuid?.() !== 0, 'Only root can give a file to another user.'] as const;
