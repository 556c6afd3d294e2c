/** Puts a question in Magento's confirmation dialog, and resolves to whether it was accepted. */
export async function ask(question: string): Promise<boolean> {
  // The dialog depends on the modal. With a static import, the modal's mixin would wait for its own target.
  const { default: confirm } = await import('Magento_Ui/js/modal/confirm');

  return new Promise((resolve) => {
    confirm({ content: question, actions: { confirm: () => resolve(true), cancel: () => resolve(false) } });
  });
}
