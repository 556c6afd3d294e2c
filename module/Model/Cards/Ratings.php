<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Catalog\Model\ResourceModel\Product\Collection;
use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Framework\Module\Manager as Modules;
use Magento\Store\Model\ScopeInterface;

/**
 * Gives products their `rating_summary` and `reviews_count`, where reviews are on. It names no class of
 * Magento_Review, which some stores remove.
 */
class Ratings
{
    private Modules $modules;
    private ScopeConfigInterface $config;

    public function __construct(Modules $modules, ScopeConfigInterface $config)
    {
        $this->modules = $modules;
        $this->config = $config;
    }

    public function addTo(Collection $products): void
    {
        $isOn = $this->modules->isEnabled('Magento_Review')
            && $this->config->isSetFlag('catalog/review/active', ScopeInterface::SCOPE_STORE);
        if (!$isOn) {
            return;
        }
        $database = $products->getConnection();
        $select = $database->select()
            ->from(['summary' => $products->getTable('review_entity_summary')])
            ->join(['kind' => $products->getTable('review_entity')], 'kind.entity_id = summary.entity_type', [])
            ->where('kind.entity_code = ?', 'product')
            ->where('summary.store_id = ?', $products->getStoreId())
            ->where('summary.entity_pk_value IN (?)', $products->getColumnValues('entity_id'));
        foreach ($database->fetchAll($select) as $row) {
            $products->getItemById($row['entity_pk_value'])
                ->setData('rating_summary', $row['rating_summary'])
                ->setData('reviews_count', $row['reviews_count']);
        }
    }
}
