<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Settings;

use Magemix\Recommendations\Model\Types;

class PageTypeOptions extends TypeOptions
{
    public function toOptionArray(): array
    {
        return [['value' => Types::GENERAL, 'label' => __('As under General')], ...parent::toOptionArray()];
    }
}
