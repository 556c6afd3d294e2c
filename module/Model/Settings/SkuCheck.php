<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magemix\Recommendations\Model\Config;
use Magento\Catalog\Model\ResourceModel\Product as ProductResource;
use Magento\Framework\Exception\LocalizedException;

/**
 * Refuses a list of SKUs that the catalogue does not have.
 */
class SkuCheck
{
    private ProductResource $products;

    public function __construct(ProductResource $products)
    {
        $this->products = $products;
    }

    /**
     * @throws LocalizedException
     */
    public function checkPinned(string $list): void
    {
        if (count(Config::split($list)) > Config::MAX_LIMIT) {
            throw new LocalizedException(__('At most %1 products can be pinned.', Config::MAX_LIMIT));
        }
        $this->check($list);
    }

    /**
     * @throws LocalizedException
     */
    public function check(string $list): void
    {
        $skus = Config::split($list);
        $known = $skus ? array_keys($this->products->getProductsIdsBySkus($skus)) : [];
        // A SKU of digits comes back as a number.
        $compare = static fn ($a, $b): int => strcmp(mb_strtolower((string) $a), mb_strtolower((string) $b));
        $unknown = array_udiff($skus, $known, $compare);
        if ($unknown) {
            throw new LocalizedException(__('No product has the SKU %1.', implode(', ', $unknown)));
        }
    }
}
