<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Catalog\Api\CategoryRepositoryInterface;
use Magento\Catalog\Api\ProductRepositoryInterface;
use Magento\Catalog\Model\Category;
use Magento\Catalog\Model\Product;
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
    private StoreManagerInterface $stores;

    public function __construct(
        ProductRepositoryInterface $productRepository,
        CategoryRepositoryInterface $categoryRepository,
        ProductResource $productResource,
        Products $products,
        StoreManagerInterface $stores
    ) {
        $this->productRepository = $productRepository;
        $this->categoryRepository = $categoryRepository;
        $this->productResource = $productResource;
        $this->products = $products;
        $this->stores = $stores;
    }

    /**
     * @param array<string, mixed> $query
     * @throws InputException
     */
    public function find(array $query): ProductList
    {
        try {
            if (is_string($query['links'] ?? null)) {
                return $this->linksOf($query['links']);
            }
            if (is_string($query['category'] ?? null)) {
                $size = min(max((int) ($query['size'] ?? 0), 1), self::MAX_PRODUCTS);
                return $this->inCategory((int) $query['category'], $size);
            }
        } catch (NoSuchEntityException $error) {
            // A shopper's history can name a product that has been deleted since.
            return new ProductList([]);
        }
        if ($this->isShortList($query['skus'] ?? null)) {
            $ids = $this->productResource->getProductsIdsBySkus($query['skus']);
            return new ProductList(array_fill_keys($ids, []));
        }
        if ($this->isShortList($query['ids'] ?? null)) {
            return new ProductList(array_fill_keys(array_map('intval', $query['ids']), []));
        }

        throw new InputException(
            new Phrase('Give "links", "category", or at most %1 of "skus[]" or "ids[]".', [self::MAX_PRODUCTS])
        );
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
            ...$this->linkedIds($product->getRelatedLinkCollection()),
            ...$this->linkedIds($product->getUpSellLinkCollection()),
        ], []);
        foreach ($this->linkedIds($product->getCrossSellLinkCollection()) as $place => $id) {
            $entries[$id] = ['crossSell' => $place];
        }

        return new ProductList($entries, [Product::CACHE_TAG . '_' . $product->getId()]);
    }

    /**
     * @return int[]
     */
    private function linkedIds(ProductResource\Link\Collection $links): array
    {
        $links->getSelect()->order(['position', 'main_table.link_id'])->limit(self::MAX_LINKS);

        return array_map('intval', $links->getColumnValues('linked_product_id'));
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
