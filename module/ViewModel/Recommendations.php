<?php

declare(strict_types=1);

namespace Magemix\Recommendations\ViewModel;

use Magento\Catalog\Helper\Data as CatalogHelper;
use Magento\Framework\Locale\ResolverInterface as LocaleResolver;
use Magento\Framework\Serialize\Serializer\Json;
use Magento\Framework\UrlInterface;
use Magento\Framework\View\Element\Block\ArgumentInterface;
use Magento\Store\Model\StoreManagerInterface;

/**
 * What the widget needs to know. It all goes into the page cache, so none of it may describe the shopper.
 */
class Recommendations implements ArgumentInterface
{
    private CatalogHelper $catalog;
    private StoreManagerInterface $stores;
    private LocaleResolver $locale;
    private Json $json;

    public function __construct(
        CatalogHelper $catalog,
        StoreManagerInterface $stores,
        LocaleResolver $locale,
        Json $json
    ) {
        $this->catalog = $catalog;
        $this->stores = $stores;
        $this->locale = $locale;
        $this->json = $json;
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
     * The value of data-mage-init.
     *
     * @param array<string, mixed> $options The widget's options, from layout XML
     */
    public function getInitJson(array $options): string
    {
        return $this->json->serialize(['magemixRecommendations' => ['store' => $this->describeStore()] + $options]);
    }

    /**
     * @return array<string, string>
     */
    private function describeStore(): array
    {
        $store = $this->stores->getStore();

        return [
            'code' => $store->getCode(),
            'currency' => $store->getCurrentCurrency()->getCode(),
            'locale' => str_replace('_', '-', $this->locale->getLocale()),
            'baseUrl' => $store->getBaseUrl(),
            // A direct link never has the store code in its path; the Store header carries that.
            'graphqlUrl' => $store->getBaseUrl(UrlInterface::URL_TYPE_DIRECT_LINK) . 'graphql',
        ];
    }
}
