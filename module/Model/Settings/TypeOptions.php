<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magemix\Recommendations\Model\Types;
use Magento\Framework\Data\OptionSourceInterface;

/**
 * The types of the general settings. widget.xml has the same list.
 */
class TypeOptions implements OptionSourceInterface
{
    public function toOptionArray(): array
    {
        return [
            ['value' => 'bought', 'label' => __('Bought together')],
            ['value' => Types::RELATED, 'label' => __('Related products')],
            ['value' => 'bestsellers', 'label' => __('Best sellers')],
            ['value' => 'new', 'label' => __('New products')],
            ['value' => 'viewed', 'label' => __('Recently viewed')],
            ['value' => Types::CUSTOM, 'label' => __('Custom sources')],
        ];
    }
}
