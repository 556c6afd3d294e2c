<?php

declare(strict_types=1);

namespace Magemix\Recommendations\ViewModel;

use Magemix\Recommendations\Model\Config;
use Magemix\Recommendations\Model\LearntFiles;
use Magemix\Recommendations\Model\Types;
use Magento\Catalog\Helper\Data as CatalogHelper;
use Magento\Catalog\Model\Category;
use Magento\Catalog\Model\Product;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\App\Request\Http as Request;
use Magento\Framework\Locale\FormatInterface;
use Magento\Framework\Locale\ResolverInterface as LocaleResolver;
use Magento\Framework\Module\Manager as Modules;
use Magento\Framework\UrlInterface;
use Magento\Framework\View\Element\Block\ArgumentInterface;
use Magento\Store\Model\ScopeInterface;
use Magento\Store\Model\StoreManagerInterface;

/**
 * What the widget needs to know. It all goes into the page cache, so none of it may describe the shopper.
 */
class Recommendations implements ArgumentInterface
{
    private const SOURCES_WITHOUT_SETTINGS = ['catalog', 'bestsellers', 'new', 'viewed'];
    private const DEFAULT_LIMIT = 6;
    private const DEFAULT_TIMEOUT = 8000;

    private Config $config;
    private ScopeConfigInterface $scopeConfig;
    private CatalogHelper $catalog;
    private StoreManagerInterface $stores;
    private LocaleResolver $locale;
    private FormatInterface $format;
    private Modules $modules;
    private Request $request;
    private UrlInterface $urls;
    private Types $types;

    public function __construct(
        Config $config,
        ScopeConfigInterface $scopeConfig,
        CatalogHelper $catalog,
        StoreManagerInterface $stores,
        LocaleResolver $locale,
        FormatInterface $format,
        Modules $modules,
        Request $request,
        UrlInterface $urls,
        Types $types
    ) {
        $this->config = $config;
        $this->scopeConfig = $scopeConfig;
        $this->catalog = $catalog;
        $this->stores = $stores;
        $this->locale = $locale;
        $this->format = $format;
        $this->modules = $modules;
        $this->request = $request;
        $this->urls = $urls;
        $this->types = $types;
    }

    public function isEnabled(): bool
    {
        return (bool) $this->config->get('general/enabled');
    }

    /**
     * The SKU of the page's product, or an empty string on a page without one.
     */
    public function getSku(): string
    {
        $product = $this->catalog->getProduct();

        // Not getSku(), which changes with the options chosen when a cart item is being edited.
        return $product ? (string) $product->getData('sku') : '';
    }

    /**
     * The widget's options. An argument wins over the page's configuration, and that over the general one.
     *
     * @param array<string, mixed> $arguments From layout XML, or the parameters of a widget
     * @return array<string, mixed>
     */
    public function getOptions(array $arguments): array
    {
        // An editor stores a widget with `&amp;` for `&`, and Magento hands it over like that.
        foreach (array_intersect_key($arguments, array_flip(['rule', 'pinned'])) as $name => $value) {
            $arguments[$name] = is_string($value) ? htmlspecialchars_decode($value, ENT_QUOTES) : $value;
        }
        $page = $arguments['page'] ?? null;
        $setting = fn (string $name, string $fallback) => ($arguments[$name] ?? null)
            ?: ($page ? $this->config->get("$page/$name") : '')
            ?: $this->config->get($fallback);

        $context = $this->describePage();
        ['title' => $title, 'sources' => $sources, 'fallback' => $fallback] = $this->types->describe($arguments);
        $pinned = $arguments['pinned'] ?? ($page ? $this->config->get("$page/pinned") : '');
        $pinned = is_array($pinned) ? array_values($pinned) : Config::split((string) $pinned);
        $settings = $this->describeSettings($sources, $setting)
            + ['showListed' => (bool) ($arguments['show_listed'] ?? $this->config->get('general/show_listed'))]
            + array_filter(['fallback' => $fallback, 'pinned' => array_slice($pinned, 0, Config::MAX_LIMIT)]);
        $placement = $arguments['placement'] ?? ($page ? $this->config->getPosition($page) : 'widget');

        return array_replace_recursive([
            'unit' => [
                // A widget's block has a generated name, which does not last.
                'id' => (string) ($arguments['unit_id'] ?? $page ?? 'widget-' . hash('crc32b', $title)),
                'title' => $title,
                'pageType' => $context['pageType'],
                'placement' => (string) $placement,
            ],
            'layout' => $setting('layout', 'general/layout') === 'grid' ? 'grid' : 'carousel',
            'settings' => $settings,
            'context' => $context,
            'cartUrl' => $this->urls->getUrl('checkout/cart'),
        ], $arguments['options'] ?? []);
    }

    /**
     * @param string[] $names The sources that were asked for
     * @param callable(string, string): mixed $setting
     * @return array<string, mixed>
     */
    private function describeSettings(array $names, callable $setting): array
    {
        $store = $this->stores->getStore();
        $endpoint = $setting('endpoint_url', 'endpoint/url');
        $environment = $this->config->get('adobe/environment_id');
        $bought = $this->config->get('bought/url')
            ?: $store->getBaseUrl(UrlInterface::URL_TYPE_MEDIA) . LearntFiles::USUAL_FOLDER;
        $configured = array_filter([
            'bought' => ['url' => rtrim($bought, '/') . '/'],
            'endpoint' => $endpoint ? ['url' => $endpoint] : null,
            'adobe' => $environment ? array_filter([
                'environmentId' => $environment,
                'websiteCode' => $store->getWebsite()->getCode(),
                'storeCode' => $store->getGroup()->getCode(),
                'unitId' => $setting('adobe_unit_id', 'adobe/unit_id'),
                'url' => $this->config->get('adobe/url'),
            ]) : null,
            'rule' => $setting('rule', 'rule/criteria'),
        ]);

        // A misspelt name, or a source that lacks its settings, could only fail. An AMD id has a slash.
        $sources = array_values(array_unique(array_filter(
            $names,
            static fn (string $name): bool => in_array($name, self::SOURCES_WITHOUT_SETTINGS, true)
                || isset($configured[$name])
                || strpos($name, '/') !== false
        ))) ?: ['catalog'];

        $limit = (int) $setting('limit', 'general/limit');
        $timeout = (int) $setting('timeout', 'general/timeout');

        return [
            'store' => $this->describeStore(),
            'sources' => $sources,
            'limit' => $limit > 0 ? min($limit, Config::MAX_LIMIT) : self::DEFAULT_LIMIT,
            'timeout' => $timeout > 0 ? $timeout : self::DEFAULT_TIMEOUT,
        ] + array_intersect_key($configured, array_flip($sources));
    }

    /**
     * @return array<string, mixed>
     */
    private function describePage(): array
    {
        $product = $this->catalog->getProduct();
        $context = $product
            ? ['pageType' => 'product', 'productId' => (int) $product->getId()]
            : ['pageType' => Config::PAGES[$this->request->getFullActionName()] ?? 'other'];

        $category = $product ? $this->findDeepestCategory($product) : $this->catalog->getCategory();
        if ($category && $category->getId()) {
            $context['category'] = ['id' => (int) $category->getId(), 'path' => (string) $category->getUrlPath()];
        } elseif (in_array($context['pageType'], ['home', 'other'], true)) {
            // Or a first visit, with no history and no cart, would find nothing.
            $context['category'] = ['id' => (int) $this->stores->getStore()->getRootCategoryId()];
        }

        return $context;
    }

    /**
     * Not the page's current category, which Magento takes from where this shopper has just been.
     */
    private function findDeepestCategory(Product $product): Category
    {
        $root = $this->stores->getStore()->getRootCategoryId();

        return $product->getResource()->getCategoryCollection($product)
            ->addAttributeToSelect('url_path')
            ->addAttributeToFilter('is_active', 1)
            ->addAttributeToFilter('path', ['like' => Category::TREE_ROOT_ID . "/$root/%"])
            ->addAttributeToSort('level', 'DESC')
            ->addAttributeToSort('entity_id', 'ASC')
            ->setPageSize(1)
            ->getFirstItem();
    }

    /**
     * @return array<string, mixed>
     */
    private function describeStore(): array
    {
        $store = $this->stores->getStore();
        $currency = $store->getCurrentCurrency()->getCode();
        // A direct link never has the store code in its path.
        $root = $store->getBaseUrl(UrlInterface::URL_TYPE_DIRECT_LINK);
        $value = fn (string $path) => $this->scopeConfig->getValue($path, ScopeInterface::SCOPE_STORE);

        return [
            'id' => (int) $store->getId(),
            'code' => $store->getCode(),
            'websiteId' => (int) $store->getWebsiteId(),
            'currency' => $currency,
            'locale' => str_replace('_', '-', $this->locale->getLocale()),
            'baseUrl' => $store->getBaseUrl(),
            'restUrl' => "{$root}rest/{$store->getCode()}/",
            'taxDisplay' => (int) $value('tax/display/type') ?: 1,
            'priceFormat' => $this->format->getPriceFormat(null, $currency),
            'cookieRestriction' => (bool) $value('web/cookie/cookie_restriction'),
        ] + ($this->modules->isEnabled('Magento_CatalogGraphQl') ? ['graphqlUrl' => "{$root}graphql"] : []);
    }
}
