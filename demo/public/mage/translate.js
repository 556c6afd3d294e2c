// The demo has one language.
define(() => (phrase) => phrase);
