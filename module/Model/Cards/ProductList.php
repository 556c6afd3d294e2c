<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

/**
 * Products in order, before stock and visibility have had their say.
 */
class ProductList
{
    /** @var array<int, array<string, mixed>> */
    private array $entries;
    /** @var string[] */
    private array $tags;

    /**
     * @param array<int, array<string, mixed>> $entries By product id, the fields to add to its card
     * @param string[] $tags The cache tags of whatever decides which products are in the list
     */
    public function __construct(array $entries, array $tags = [])
    {
        $this->entries = $entries;
        $this->tags = $tags;
    }

    /**
     * @return int[]
     */
    public function getIds(): array
    {
        return array_keys($this->entries);
    }

    /**
     * @return array<string, mixed>
     */
    public function getFields(int $id): array
    {
        return $this->entries[$id];
    }

    /**
     * @return string[]
     */
    public function getTags(): array
    {
        return $this->tags;
    }
}
