import { at } from './cards.ts';

export type AdminApi = ((method: string, path: string, body?: object) => Promise<any>) & { token: string };

/** Calls the store's `/rest/V1/` as MAGENTO_ADMIN_USER. A path that starts with a slash is under `/rest`. */
export async function signInAsAdmin(): Promise<AdminApi> {
  const api: AdminApi = Object.assign(
    async (method: string, path: string, body?: object) => {
      const response = await fetch(at(path.startsWith('/') ? `rest${path}` : `rest/V1/${path}`), {
        method,
        headers: { 'Content-Type': 'application/json', Authorization: `Bearer ${api.token}` },
        ...(body && { body: JSON.stringify(body) }),
      });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    },
    { token: '' },
  );
  const { MAGENTO_ADMIN_USER: username, MAGENTO_ADMIN_PASSWORD: password } = process.env;
  api.token = await api('POST', 'integration/admin/token', { username, password });
  return api;
}
