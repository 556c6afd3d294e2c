<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magemix\Recommendations\Model\Config;
use Magento\Catalog\Model\Product;
use Magento\Catalog\Model\ResourceModel\Product\Collection;
use Magento\Framework\App\ResourceConnection;

/**
 * The products that the merchant never wants shown. Every source gets its cards from the route, so none can show them.
 */
class Exclusions
{
    private Config $config;
    private ResourceConnection $resource;

    public function __construct(Config $config, ResourceConnection $resource)
    {
        $this->config = $config;
        $this->resource = $resource;
    }

    public function apply(Collection $products): void
    {
        $skus = Config::split($this->config->get('exclude/products'));
        if ($skus) {
            $products->getSelect()->where('e.sku NOT IN (?)', $skus);
        }
        $categories = $this->findCategories();
        if ($categories) {
            $members = $this->resource->getConnection()->select()
                ->from($this->resource->getTableName('catalog_category_product'), 'product_id')
                ->where('category_id IN (?)', $categories);
            $products->getSelect()->where('e.entity_id NOT IN (?)', $members);
        }
    }

    /**
     * @return string[] The cache tags that a change to an excluded category's products purges
     */
    public function getTags(): array
    {
        return array_map(
            static fn (int $id): string => Product::CACHE_PRODUCT_CATEGORY_TAG . "_$id",
            $this->findCategories()
        );
    }

    /**
     * @return int[] The excluded categories, and all those under them
     */
    private function findCategories(): array
    {
        $chosen = array_map('intval', Config::split($this->config->get('exclude/categories')));
        if (!$chosen) {
            return [];
        }
        $database = $this->resource->getConnection();
        $select = $database->select()->from($this->resource->getTableName('catalog_category_entity'), 'entity_id');
        foreach ($chosen as $id) {
            $select->orWhere("CONCAT(path, '/') LIKE ?", "%/$id/%");
        }

        return array_map('intval', $database->fetchCol($select));
    }
}
