<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Catalog\Model\Category;
use Magento\Catalog\Model\Config as CatalogConfig;
use Magento\Catalog\Model\Product;
use Magento\Catalog\Model\ResourceModel\Product\Collection;
use Magento\Catalog\Model\ResourceModel\Product\CollectionFactory;
use Magento\Framework\Data\CollectionModifier;

/**
 * Reads the products that this store view shows in its catalogue, and that the merchant has not excluded.
 */
class Products
{
    private CollectionFactory $collections;
    private CollectionModifier $visibleAndInStock;
    private CatalogConfig $config;
    private Exclusions $exclusions;
    private Ratings $ratings;

    public function __construct(
        CollectionFactory $collections,
        CollectionModifier $visibleAndInStock,
        CatalogConfig $config,
        Exclusions $exclusions,
        Ratings $ratings
    ) {
        $this->collections = $collections;
        $this->visibleAndInStock = $visibleAndInStock;
        $this->config = $config;
        $this->exclusions = $exclusions;
        $this->ratings = $ratings;
    }

    /**
     * @param int[] $ids
     * @return array<int, Product> By id, in the order given
     */
    public function loadSaleable(array $ids): array
    {
        if (!$ids) {
            return [];
        }
        $collection = $this->createCollection()
            ->addIdFilter($ids)
            ->addAttributeToSelect($this->config->getProductAttributes())
            // The flat catalogue gives only the columns that are asked for.
            ->addAttributeToSelect(['sku', 'has_options'])
            ->addFinalPrice()
            ->addTaxPercents()
            ->addUrlRewrite()
            // Last, or the price index gives it. The product's page reads the attribute, and the index can lag.
            ->addAttributeToSelect('price');
        $this->ratings->addTo($collection);

        $products = [];
        foreach ($ids as $id) {
            $product = $collection->getItemById($id);
            if ($product && $product->isSalable()) {
                $products[$id] = $product;
            }
        }

        return $products;
    }

    /**
     * @return int[] In the merchant's order
     */
    public function findIds(Category $category, int $limit): array
    {
        // Magento indexes every product under the root, but reads that only for an anchor category.
        $anchor = (clone $category)->setIsAnchor(true);
        $collection = $this->createCollection()
            ->addCategoryFilter($anchor)
            ->addAttributeToSort('position')
            ->setPageSize($limit);

        return array_map('intval', $collection->getColumnValues('entity_id'));
    }

    public function createCollection(): Collection
    {
        $collection = $this->collections->create();
        $this->visibleAndInStock->apply($collection);
        $this->exclusions->apply($collection);

        return $collection;
    }
}
