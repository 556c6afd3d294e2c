<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Block\Adminhtml;

use Magemix\Recommendations\Model\Types;
use Magento\Config\Block\System\Config\Form\Field;
use Magento\Framework\Data\Form\Element\AbstractElement;

/**
 * The list of types. It has no default in config.xml, since that would win over sources that were saved without a
 * type. Until a type is saved, it shows the one that the storefront uses.
 */
class TypeField extends Field
{
    protected function _getElementHtml(AbstractElement $element): string
    {
        if (!$element->getValue()) {
            $group = $element->getData('field_config/path');
            $sources = trim((string) $this->getForm()->getConfigValue("$group/sources"));
            if ($group === 'magemix_recommendations/general') {
                $element->setValue($sources && $sources !== Types::CATALOG ? Types::CUSTOM : Types::RELATED);
            } else {
                $element->setValue($sources ? Types::CUSTOM : Types::GENERAL);
            }
        }

        return parent::_getElementHtml($element);
    }
}
