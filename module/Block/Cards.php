<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Block;

use Magento\Framework\DataObject\IdentityInterface;
use Magento\Framework\View\Element\AbstractBlock;

/**
 * The reply of the cards route. Magento takes a page's cache tags from its blocks.
 */
class Cards extends AbstractBlock implements IdentityInterface
{
    /**
     * @return string[]
     */
    public function getIdentities(): array
    {
        return $this->getData('tags') ?? [];
    }

    protected function _toHtml(): string
    {
        // With no angle brackets, nothing that rewrites a page's HTML can find anything to change.
        $flags = JSON_HEX_TAG | JSON_UNESCAPED_SLASHES | JSON_INVALID_UTF8_SUBSTITUTE | JSON_THROW_ON_ERROR;

        return json_encode(['cards' => $this->getData('cards') ?? []], $flags);
    }
}
