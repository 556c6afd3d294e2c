<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Catalog\Api\CategoryRepositoryInterface;
use Magento\Catalog\Api\ProductRepositoryInterface;
use Magento\Catalog\Model\Category;
use Magento\Catalog\Model\Product;
use Magento\Catalog\Model\Product\Link;
use Magento\Catalog\Model\ResourceModel\Product as ProductResource;
use Magento\Framework\Exception\InputException;
use Magento\Framework\Exception\NoSuchEntityException;
use Magento\Framework\Phrase;
use Magento\Store\Model\StoreManagerInterface;

/**
 * The lists that the cards route can be asked for.
 */
class Lists
{
    private const MAX_PRODUCTS = 48;
    /** Of each kind of link. As many as a unit can show. */
    private const MAX_LINKS = 24;

    private ProductRepositoryInterface $productRepository;
    private CategoryRepositoryInterface $categoryRepository;
    private ProductResource $productResource;
    private Products $products;
    private Rankings $rankings;
    private StoreManagerInterface $stores;

    public function __construct(
        ProductRepositoryInterface $productRepository,
        CategoryRepositoryInterface $categoryRepository,
        ProductResource $productResource,
        Products $products,
        Rankings $rankings,
        StoreManagerInterface $stores
    ) {
        $this->productRepository = $productRepository;
        $this->categoryRepository = $categoryRepository;
        $this->productResource = $productResource;
        $this->products = $products;
        $this->rankings = $rankings;
        $this->stores = $stores;
    }

    /**
     * Of a request's parameters, those that choose its list, each in its plain form.
     *
     * @param array<string, mixed> $parameters
     * @return array<string, string|string[]>
     * @throws InputException
     */
    public function readQuery(array $parameters): array
    {
        $number = static fn (string $value): string => (string) (int) $value;
        if (is_string($parameters['links'] ?? null)) {
            return ['links' => $parameters['links']];
        }
        $size = (string) min(max((int) ($parameters['size'] ?? 0), 1), self::MAX_PRODUCTS);
        if (is_string($parameters['category'] ?? null)) {
            return ['category' => $number($parameters['category']), 'size' => $size];
        }
        if ($this->isShortList($parameters['skus'] ?? null)) {
            return ['skus' => array_values($parameters['skus'])];
        }
        if ($this->isShortList($parameters['ids'] ?? null)) {
            return ['ids' => array_map($number, array_values($parameters['ids']))];
        }
        if (in_array($parameters['top'] ?? null, ['bestsellers', 'new'], true)) {
            return ['top' => $parameters['top'], 'size' => $size];
        }

        throw new InputException(
            new Phrase('Give "links", "category", "top", or at most %1 of "skus[]" or "ids[]".', [self::MAX_PRODUCTS])
        );
    }

    /**
     * @param array<string, mixed> $query
     * @throws InputException
     */
    public function find(array $query): ProductList
    {
        $query = $this->readQuery($query);
        if (isset($query['top'])) {
            return $this->top($query['top'], (int) $query['size']);
        }
        try {
            if (isset($query['links'])) {
                return $this->linksOf($query['links']);
            }
            if (isset($query['category'])) {
                return $this->inCategory((int) $query['category'], (int) $query['size']);
            }
        } catch (NoSuchEntityException $error) {
            // A shopper's history can name a product that has been deleted since.
            return new ProductList([]);
        }
        // Each id becomes a cache tag, and the built-in cache writes a file for each tag. So only real ones count.
        $ids = isset($query['skus'])
            ? $this->productResource->getProductsIdsBySkus($query['skus'])
            : array_intersect(
                $query['ids'],
                array_column($this->productResource->getProductsSku($query['ids']), 'entity_id')
            );

        return new ProductList(array_fill_keys($ids, []));
    }

    /**
     * @param mixed $values
     */
    private function isShortList($values): bool
    {
        return is_array($values)
            && count($values) <= self::MAX_PRODUCTS
            && array_filter($values, 'is_string') === $values;
    }

    /**
     * Related products, up-sells and cross-sells, each in the merchant's order. A cross-sell's card has its place
     * among the cross-sells, so that the cart page can put them first and still share the reply.
     */
    private function linksOf(string $sku): ProductList
    {
        $product = $this->productRepository->get($sku);
        $entries = array_fill_keys([
            ...$this->linkedIds($product, Link::LINK_TYPE_RELATED),
            ...$this->linkedIds($product, Link::LINK_TYPE_UPSELL),
        ], []);
        foreach ($this->linkedIds($product, Link::LINK_TYPE_CROSSSELL) as $place => $id) {
            $entries[$id] = ['crossSell' => $place];
        }

        return new ProductList($entries, [Product::CACHE_TAG . '_' . $product->getId()]);
    }

    /**
     * @return int[]
     */
    private function linkedIds(Product $product, int $type): array
    {
        // Not getRelatedLinkCollection() and its like, which filter by the product's id. With Adobe Commerce's
        // staging, links belong to a version of the product, and its `row_id` can be another product's id.
        $links = $product->getLinkInstance()->setLinkTypeId($type)->getLinkCollection()
            ->addFieldToFilter('product_id', (int) $product->getData($this->productResource->getLinkField()))
            ->addLinkTypeIdFilter()
            ->joinAttributes();
        $links->getSelect()->order(['position', 'main_table.link_id'])->limit(self::MAX_LINKS);

        return array_map('intval', $links->getColumnValues('linked_product_id'));
    }

    private function top(string $name, int $size): ProductList
    {
        if ($name === 'bestsellers') {
            return new ProductList(array_fill_keys($this->rankings->findBestSellers($size), []));
        }
        // Magento purges the root category when it indexes a new product.
        $tags = [Category::CACHE_TAG . '_' . $this->stores->getStore()->getRootCategoryId()];

        return new ProductList(array_fill_keys($this->rankings->findNew($size), []), $tags);
    }

    /**
     * A category's own page lists its first products, so a small one is filled up from the categories above it.
     */
    private function inCategory(int $id, int $size): ProductList
    {
        $store = $this->stores->getStore();
        $root = (int) $store->getRootCategoryId();
        $path = array_map('intval', $this->categoryRepository->get($id, $store->getId())->getPathIds());
        if (($path[1] ?? null) !== $root) {
            return new ProductList([]);
        }

        $entries = [];
        $tags = [];
        foreach ($id === $root ? [$root] : array_reverse(array_slice($path, 2)) as $each) {
            $category = $this->categoryRepository->get($each, $store->getId());
            array_push($tags, Category::CACHE_TAG . "_$each", Product::CACHE_PRODUCT_CATEGORY_TAG . "_$each");
            if ($each === $root || $category->getIsActive()) {
                $entries += array_fill_keys($this->products->findIds($category, $size), []);
            }
            if (count($entries) >= $size) {
                break;
            }
        }

        return new ProductList(array_slice($entries, 0, $size, true), $tags);
    }
}
