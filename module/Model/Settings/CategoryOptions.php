<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magento\Catalog\Model\ResourceModel\Category\CollectionFactory;
use Magento\Framework\Data\OptionSourceInterface;

/**
 * Every category under a root, named by its path.
 */
class CategoryOptions implements OptionSourceInterface
{
    private CollectionFactory $collections;

    public function __construct(CollectionFactory $collections)
    {
        $this->collections = $collections;
    }

    public function toOptionArray(): array
    {
        $categories = $this->collections->create()->addAttributeToSelect('name');
        $options = [];
        foreach ($categories as $id => $category) {
            $names = [];
            foreach (array_slice($category->getPathIds(), 1) as $each) {
                $names[] = ($categories->getItemById($each) ?? $category)->getName();
            }
            if (count($names) > 1) {
                $options[] = ['value' => $id, 'label' => implode(' / ', $names)];
            }
        }
        usort($options, static fn (array $a, array $b): int => strnatcasecmp($a['label'], $b['label']));

        return $options;
    }
}
