<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magento\Catalog\Api\ProductRepositoryInterface;
use Magento\Catalog\Model\ResourceModel\Product as ProductResource;
use Magento\Framework\Api\SearchCriteriaInterface;
use Magento\Framework\Exception\LocalizedException;
use Magento\Framework\Webapi\ServiceInputProcessor;

/**
 * Refuses a query for the source `rule` that Magento would reject or misread.
 */
class QueryCheck
{
    /** The widget writes over all but the first. */
    private const PARAMETERS = ['searchCriteria', 'fields', 'storeId', 'currencyCode'];
    /** Magento reads any other condition as `eq`. */
    private const CONDITIONS = [
        'eq', 'neq', 'like', 'nlike', 'in', 'nin', 'is', 'null', 'notnull', 'gt', 'gteq', 'lt', 'lteq',
        'from', 'to', 'finset', 'nfinset', 'regexp', 'seq', 'sneq', 'ntoa',
    ];

    private ServiceInputProcessor $input;
    private ProductRepositoryInterface $products;
    private ProductResource $resource;

    public function __construct(
        ServiceInputProcessor $input,
        ProductRepositoryInterface $products,
        ProductResource $resource
    ) {
        $this->input = $input;
        $this->products = $products;
        $this->resource = $resource;
    }

    /**
     * @throws LocalizedException
     */
    public function check(string $query): void
    {
        if (trim($query) === '') {
            return;
        }
        try {
            $criteria = $this->read($query);
            $this->checkNames($criteria);
            $this->products->getList($criteria->setPageSize(1)->setCurrentPage(1));
        } catch (\Exception | \TypeError $error) {
            // Magento has no one class for a query that it cannot read or run.
            throw new LocalizedException(__('The search criteria cannot be used: %1', $error->getMessage()));
        }
    }

    private function read(string $query): SearchCriteriaInterface
    {
        parse_str(ltrim(trim($query), '?'), $parameters);
        if (!isset($parameters['searchCriteria']) || array_diff(array_keys($parameters), self::PARAMETERS)) {
            throw new LocalizedException(__('Write them on one line, as searchCriteria[...]=value with & between.'));
        }

        return $this->input->convertValue($parameters['searchCriteria'] ?: [], SearchCriteriaInterface::class);
    }

    /**
     * Magento passes over these mistakes without a word.
     */
    private function checkNames(SearchCriteriaInterface $criteria): void
    {
        foreach ($criteria->getFilterGroups() as $group) {
            foreach ($group->getFilters() as $filter) {
                $condition = $filter->getConditionType();
                if (!in_array($condition, self::CONDITIONS, true)) {
                    throw new LocalizedException(__('There is no condition %1.', $condition));
                }
                $needsValue = !in_array($condition, ['null', 'notnull'], true);
                if (!$filter->getField() || ($needsValue && $filter->getValue() === null)) {
                    throw new LocalizedException(__('Each filter needs a field and a value.'));
                }
            }
        }
        foreach ($criteria->getSortOrders() ?? [] as $order) {
            $field = (string) $order->getField();
            if (!in_array($field, ['position', 'is_saleable'], true) && !$this->resource->getAttribute($field)) {
                throw new LocalizedException(__('There is no attribute %1 to sort by.', $field));
            }
        }
    }
}
