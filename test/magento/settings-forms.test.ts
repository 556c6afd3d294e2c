// Sets units up through the admin of a Luma store at MAGENTO_URL with the sample data. It needs MAGENTO_CLI, `php`,
// MAGENTO_ADMIN_USER and MAGENTO_ADMIN_PASSWORD, and an admin without secret keys. It removes the module's settings.
import { mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { searchCriteria } from '../../src/search-criteria/index.ts';
import { launchChromium } from '../support/browser.ts';
import { at } from './cards.ts';
import { replaceSettings, runPhp } from './settings.ts';

const { MAGENTO_URL, MAGENTO_CLI, MAGENTO_ADMIN_USER, MAGENTO_ADMIN_PASSWORD, MAGENTO_ADMIN_PATH } =
  process.env;
const isSet = Boolean(MAGENTO_URL && MAGENTO_CLI && MAGENTO_ADMIN_USER);
if (!isSet)
  process.stderr.write(
    'Skipped the settings forms: MAGENTO_URL, MAGENTO_CLI or MAGENTO_ADMIN_USER is not set.\n',
  );

const poll = (read) => expect.poll(read, { timeout: 60_000 });
const filter = (field, condition = 'eq') =>
  `${searchCriteria().where(field, 'eq', 1)}`.replace('=eq', `=${condition}`);

describe.skipIf(!isSet)('the settings forms', () => {
  let browser, page;
  const go = (address) => page.goto(at(`${MAGENTO_ADMIN_PATH ?? 'admin'}/${address}`));
  const field = (name) => page.locator(`#magemix_recommendations_${name}`);

  beforeAll(async () => {
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    page.setDefaultTimeout(120_000);
    await go('');
    await page.fill('#username', MAGENTO_ADMIN_USER);
    await page.fill('#login', MAGENTO_ADMIN_PASSWORD);
    await page.click('.action-login');
    await page.waitForSelector('.admin-user');
  });

  afterAll(async () => {
    await browser?.close();
    replaceSettings();
  });

  async function openSettings(...groups) {
    await go('admin/system_config/edit/section/magemix_recommendations/');
    await page.waitForFunction(`window.Fieldset && window.jQuery?.('#config-edit-form').data('mageForm')`);
    await page.waitForLoadState('networkidle');
    for (const group of groups) if (!(await field(group).isVisible())) await field(`${group}-head`).click();
  }

  async function save(): Promise<string> {
    await Promise.all([page.waitForEvent('load'), page.click('#save')]);
    return page.locator('#messages').innerText();
  }

  test('show stored sources as custom ones, and hide them once a type is chosen', async () => {
    replaceSettings({ 'product/sources': 'bought' });
    await openSettings('general', 'product');
    const types = ['general', 'product', 'home'].map((group) => field(`${group}_type`).inputValue());
    expect(await Promise.all(types)).toEqual(['related', 'custom', 'general']);
    expect([await field('general_sources').isVisible(), await field('product_sources').isVisible()]).toEqual([
      false,
      true,
    ]);

    await field('product_type_inherit').uncheck();
    await field('product_type').selectOption({ label: 'Best sellers' });
    expect(await field('product_sources').isVisible()).toBe(false);
    await field('product_pinned').fill('mh07, 24-MB02');
    expect(await save()).toContain('You saved');
    expect(await (await fetch(at('joust-duffle-bag.html?saved'))).text()).toMatch(
      /Best sellers[^]*<template/,
    );
    expect(await (await fetch(at('?saved'))).text()).toContain('Recommended for you');
  });

  test('refuse an unknown SKU, but not one that was stored before', async () => {
    replaceSettings({ 'home/pinned': 'DELETED', 'rule/criteria': 'wrong' });
    await openSettings('exclude');
    expect(await save()).toContain('You saved');
    await openSettings('exclude');
    await field('exclude_products').fill('24-MB01\n<b>NOPE');
    expect(await save()).toContain('No product has the SKU <b>NOPE.');
  });

  test('refuse a query that Magento would reject or misread', () => {
    const queries = {
      [filter('category_id')]: '',
      [`?${searchCriteria().between('price', 5, 9).sortBy('created_at', 'DESC').sortBy('entity_id').page(3)}`]:
        '',
      'price < 5': 'on one line',
      [`${filter('price')}&\n${filter('name')}`]: 'on one line',
      'searchCriteria[filters]=1': 'Filters',
      'searchCriteria[pageSize]=many': 'many',
      [filter('colour')]: 'colour',
      [filter('price', 'less')]: 'no condition less',
      [filter('price').replace(/&[^&]*value[^&]*/, '')]: 'needs a field and a value',
      [`${searchCriteria().sortBy('prize')}`]: 'no attribute prize',
    };
    const messages = runPhp(`
      $check = $objects->get('Magemix\\Recommendations\\Model\\Settings\\QueryCheck');
      foreach (json_decode(base64_decode('${btoa(JSON.stringify(Object.keys(queries)))}')) as $query) {
        try { $check->check($query); } catch (Magento\\Framework\\Exception\\LocalizedException $error) { echo $error->getMessage(); }
        echo "\\0";
      }`);
    expect(messages.split('\0').slice(0, -1)).toEqual(
      Object.values(queries).map((words) => expect.stringMatching(words || /^$/)),
    );
  });

  test('say whether the learnt files are there, and how old they are', async () => {
    const folder = mkdtempSync(path.join(MAGENTO_CLI!, '../../pub/media/learnt'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    replaceSettings({ 'bought/url': at(`media/${path.basename(folder)}/`) });
    const status = () =>
      openSettings().then(() => page.locator('#row_magemix_recommendations_bought_status').textContent());
    expect(await status()).toContain('Not found');

    const then = new Date(Date.now() - 3.5 * 86_400_000);
    writeFileSync(path.join(folder, 'index.json'), '{}');
    utimesSync(path.join(folder, 'index.json'), then, then);
    expect(await status()).toContain('Learnt 3 days ago');
  });

  test('open a widget of version 0.1.0 with its sources, and refuse its faults with nothing lost', async () => {
    replaceSettings();
    const id = runPhp(`$table = $resource->getTableName('widget_instance');
      $database->insert($table, ['instance_type' => 'Magemix\\Recommendations\\Block\\Unit', 'title' => 'Stored',
        'theme_id' => $database->fetchOne("SELECT theme_id FROM {$resource->getTableName('theme')} WHERE code = 'Magento/luma'"),
        'store_ids' => '0', 'widget_parameters' => '{"title":"Ours","sources":"bought,catalog","limit":"4"}']);
      echo $database->lastInsertId($table);`);
    onTestFinished(
      () =>
        void runPhp(`$database->delete($resource->getTableName('widget_instance'), 'instance_id = ${id}');`),
    );
    const parameter = (name) => page.locator(`[name="parameters[${name}]"]`);
    await go(`admin/widget_instance/edit/instance_id/${id}/code/magemix_recommendations/`);
    await page.waitForLoadState('networkidle');
    await page.click('#widget_instace_tabs_properties_section');
    expect(await parameter('unit_type').locator(':checked').innerText()).toBe('Custom sources');
    expect([await parameter('sources').isVisible(), await parameter('sources').inputValue()]).toEqual([
      true,
      'bought,catalog',
    ]);

    await parameter('rule').fill(filter('colour'));
    await page.click('#save');
    await page.locator('.message-error', { hasText: 'colour' }).waitFor();
    await parameter('unit_type').selectOption('new');
    await poll(() => parameter('rule').isVisible()).toBe(false);
    await parameter('pinned').fill('NOPE');
    await page.click('#save');
    await page.locator('.message-error', { hasText: 'No product has the SKU NOPE.' }).waitFor();
    await parameter('pinned').fill('MH07');
    await page.click('#save');
    await page.locator('.message-success').waitFor();
  });

  test("refuse an unknown SKU in an editor's Insert Widget", async () => {
    await go('cms/block/new/');
    await page.getByRole('button', { name: 'Show / Hide Editor' }).waitFor();
    await page.waitForLoadState('networkidle');
    await page.getByRole('button', { name: 'Show / Hide Editor' }).click();
    await page.click('.action-add-widget');
    await page.selectOption('#select_widget_type', { label: 'Recommendations' });
    await page.selectOption('[name="parameters[unit_type]"]', 'bestsellers');
    const pinned = page.locator('[name="parameters[pinned]"]');
    await pinned.fill('<b>NOPE');
    await page.click('#insert_button');
    const alert = page.locator('.modal-popup._show');
    expect(await alert.textContent()).toContain('No product has the SKU <b>NOPE.');
    await alert.locator('.action-accept').click();

    await pinned.fill('MH07');
    await page.click('#insert_button');
    await poll(() => page.inputValue('textarea[name=content]')).toMatch(
      /unit_type="bestsellers" pinned="MH07"/,
    );
  });
});
