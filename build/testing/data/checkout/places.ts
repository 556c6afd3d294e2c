import type { Address } from './model.ts';

type Region = Pick<Address, 'region' | 'regionCode' | 'regionId'>;

export interface Country {
  id: string;
  name: string;
  regions: Region[];
}

export const HOME_COUNTRY = 'US';
export const HOME_REGION: Region = { region: 'Oregon', regionCode: 'OR', regionId: 901 };

/** A country that needs a region, one that does not, and wherever the customer lives. */
export function countriesFor(addresses: Address[]): Country[] {
  const regions = new Map<string, Region[]>([
    [HOME_COUNTRY, [HOME_REGION, { region: 'Vermont', regionCode: 'VT', regionId: 902 }]],
    ['GB', []],
  ]);
  for (const address of addresses) {
    const known = regions.get(address.countryId) ?? [];
    const isNew = address.regionId > 0 && known.every(({ regionId }) => regionId !== address.regionId);
    regions.set(address.countryId, isNew ? [...known, address] : known);
  }
  const names = new Intl.DisplayNames('en', { type: 'region' });
  return [...regions].map(([id, list]) => ({
    id,
    name: (/^[A-Z]{2}$/.test(id) && names.of(id)) || id,
    regions: list,
  }));
}

/** The `directory-data` section. */
export function directorySection(countries: Country[]): object {
  return Object.fromEntries(
    countries.map(({ id, name, regions }) => {
      const entries = regions.map(({ regionId, regionCode, region }) => [
        regionId,
        { code: regionCode, name: region },
      ]);
      return [id, entries.length > 0 ? { name, regions: Object.fromEntries(entries) } : { name }];
    }),
  );
}

/** The options of the address form's two lists. */
export function dictionaries(countries: Country[]): object {
  return {
    country_id: countries.map(({ id, name, regions }) => ({
      value: id,
      label: name,
      ...(regions.length > 0 ? { is_region_required: true } : { is_region_visible: true }),
    })),
    region_id: [
      { value: '', title: '', label: 'Pick a region' },
      ...countries.flatMap(({ id, regions }) =>
        regions.map(({ regionId, region }) => ({
          value: String(regionId),
          title: region,
          label: region,
          country_id: id,
        })),
      ),
    ],
  };
}
