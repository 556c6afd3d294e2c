<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Catalog\Block\Product\ImageFactory;
use Magento\Catalog\Model\Product;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\Module\Manager as Modules;
use Magento\Framework\Pricing\Amount\AmountInterface;
use Magento\Store\Model\ScopeInterface;

/**
 * Makes a product's card: `Card` in the widget's types.ts. A plugin can add fields for a theme's template.
 */
class Describer
{
    private const EXCLUDING_TAX = 1;
    private const BOTH_TAXES = 3;

    private ImageFactory $images;
    private ScopeConfigInterface $config;
    private Modules $modules;

    public function __construct(ImageFactory $images, ScopeConfigInterface $config, Modules $modules)
    {
        $this->images = $images;
        $this->config = $config;
        $this->modules = $modules;
    }

    /**
     * @return array<string, mixed>
     */
    public function describe(Product $product): array
    {
        $image = $this->images->create($product, 'category_page_grid');
        $type = $product->getTypeId();
        $rating = (int) $product->getData('rating_summary');
        $reviews = (int) $product->getData('reviews_count');

        return [
            'id' => (int) $product->getId(),
            // Not getSku(), which a product's type may change.
            'sku' => (string) $product->getData('sku'),
            'type' => $type,
            // Names are stored with entities, such as `&trade;`.
            'name' => trim(html_entity_decode((string) $product->getName(), ENT_QUOTES | ENT_HTML5)),
            'url' => $product->getProductUrl(),
            'image' => [
                'url' => $image->getImageUrl(),
                'width' => (int) $image->getWidth(),
                'height' => (int) $image->getHeight(),
            ],
            'canAdd' => in_array($type, ['simple', 'virtual'], true) && !$product->getData('has_options'),
        ] + ($this->isPriceHidden($product) ? [] : ['price' => $this->describePrice($product)])
            + ($rating && $reviews ? ['rating' => $rating, 'reviews' => $reviews] : []);
    }

    private function isPriceHidden(Product $product): bool
    {
        if ($product->getCanShowPrice() === false) {
            return true;
        }
        if (!$this->modules->isEnabled('Magento_Msrp')) {
            return false;
        }
        $advertised = $product->getPriceInfo()->getPrice('msrp_price');

        return $advertised->canApplyMsrp($product) && $advertised->isMinimalPriceLessMsrp($product);
    }

    /**
     * @return array<string, float|bool>
     */
    private function describePrice(Product $product): array
    {
        $prices = $product->getPriceInfo();
        $final = $prices->getPrice('final_price')->getAmount();
        // A configurable product's page shows no old price until a variant is chosen. A grouped product's is 0.
        $isFromOptions = in_array($product->getTypeId(), ['configurable', 'grouped'], true);
        $regular = $isFromOptions ? $final : $prices->getPrice('regular_price')->getAmount();
        $isRange = $product->getTypeId() === 'bundle'
            && $prices->getPrice('final_price')->getMaximalPrice()->getValue() > $final->getValue();

        $display = (int) $this->config->getValue('tax/display/type', ScopeInterface::SCOPE_STORE);
        $net = static fn (AmountInterface $amount): float => round((float) $amount->getValue(['tax', 'weee']), 2);
        $gross = static fn (AmountInterface $amount): float => round((float) $amount->getValue(), 2);
        $shown = $display > self::EXCLUDING_TAX ? $gross : $net;

        $price = ['final' => $shown($final), 'regular' => $shown($regular), 'asLowAs' => $isFromOptions || $isRange];

        return $display === self::BOTH_TAXES
            ? $price + ['finalExclTax' => $net($final), 'regularExclTax' => $net($regular)]
            : $price;
    }
}
