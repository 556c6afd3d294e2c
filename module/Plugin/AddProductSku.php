<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Plugin;

use Magento\Checkout\CustomerData\ItemPoolInterface;
use Magento\Quote\Model\Quote\Item;

/**
 * Tells the browser the SKU of each product in the cart. Magento gives only the SKU of the chosen variant and
 * options, and recommendations belong to the product.
 */
class AddProductSku
{
    /**
     * @param array<string, mixed> $data
     * @return array<string, mixed>
     */
    public function afterGetItemData(ItemPoolInterface $subject, array $data, Item $item): array
    {
        return $data + ['magemix_sku' => (string) $item->getProduct()->getData('sku')];
    }
}
