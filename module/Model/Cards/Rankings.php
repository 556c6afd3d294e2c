<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Framework\App\ResourceConnection;
use Magento\Framework\Stdlib\DateTime\TimezoneInterface;
use Magento\Store\Model\StoreManagerInterface;

/**
 * The website's best sellers and new products, from Magento's own tables.
 */
class Rankings
{
    /** Only the latest orders count. This keeps the list fresh, and its query quick in a large store. */
    private const ORDERS = 2000;
    /** Enough to fill a list when most of them cannot be shown. */
    private const CANDIDATES = 500;

    private Products $products;
    private ResourceConnection $resource;
    private StoreManagerInterface $stores;
    private TimezoneInterface $timezone;

    public function __construct(
        Products $products,
        ResourceConnection $resource,
        StoreManagerInterface $stores,
        TimezoneInterface $timezone
    ) {
        $this->products = $products;
        $this->resource = $resource;
        $this->stores = $stores;
        $this->timezone = $timezone;
    }

    /**
     * Not from Magento's report, which waits for its statistics to be refreshed, and counts variants.
     *
     * @return int[] By the quantity ordered
     */
    public function findBestSellers(int $limit): array
    {
        $database = $this->resource->getConnection('sales');
        $orders = $database->select()
            ->from($this->resource->getTableName('sales_order', 'sales'), 'entity_id')
            ->where('store_id IN (?)', $this->stores->getWebsite()->getStoreIds())
            ->where('state <> ?', 'canceled')
            ->order('entity_id DESC')
            ->limit(self::ORDERS);
        $sold = $database->select()
            ->from(['item' => $this->resource->getTableName('sales_order_item', 'sales')], 'product_id')
            ->join(['latest' => $orders], 'latest.entity_id = item.order_id', [])
            ->where('item.parent_item_id IS NULL')
            ->group('item.product_id')
            ->order([new \Zend_Db_Expr('SUM(item.qty_ordered) DESC'), 'item.product_id'])
            ->limit(self::CANDIDATES);
        $ids = array_map('intval', $database->fetchCol($sold));
        $shown = $ids ? $this->products->createCollection()->addIdFilter($ids)->getAllIds() : [];

        return array_slice(array_intersect($ids, $shown), 0, $limit);
    }

    /**
     * @return int[] Those that are set as new today, and then the latest to be created
     */
    public function findNew(int $limit): array
    {
        $today = $this->timezone->date()->format('Y-m-d');
        $marked = $this->products->createCollection()
            ->addAttributeToFilter('news_from_date', ['lteq' => "$today 23:59:59"])
            ->addAttributeToFilter('news_to_date', [['null' => true], ['gteq' => "$today 00:00:00"]], 'left')
            ->addAttributeToSort('news_from_date', 'DESC');
        $latest = $this->products->createCollection()->addAttributeToSort('created_at', 'DESC');

        $ids = [];
        foreach ([$marked, $latest] as $collection) {
            $collection->getSelect()->order('e.entity_id DESC');
            array_push($ids, ...$collection->setPageSize($limit)->getColumnValues('entity_id'));
        }

        return array_slice(array_unique(array_map('intval', $ids)), 0, $limit);
    }
}
