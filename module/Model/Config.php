<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model;

use Magento\Framework\App\Config\ScopeConfigInterface;
use Magento\Store\Model\ScopeInterface;

/**
 * The module's admin configuration, for the current store view.
 */
class Config
{
    /** The pages that have a group of settings, by their full action names. */
    public const PAGES = [
        'catalog_product_view' => 'product',
        'catalog_category_view' => 'category',
        'checkout_cart_index' => 'cart',
        'cms_index_index' => 'home',
    ];
    public const USUAL_POSITION = 'below-main-content';
    /** How many products a unit can show. */
    public const MAX_LIMIT = 24;

    private ScopeConfigInterface $config;

    public function __construct(ScopeConfigInterface $config)
    {
        $this->config = $config;
    }

    /**
     * @param string $path Group and field, such as `general/limit`
     */
    public function get(string $path): string
    {
        return trim((string) $this->config->getValue("magemix_recommendations/$path", ScopeInterface::SCOPE_STORE));
    }

    /**
     * Whether the field has a value, even an empty one.
     */
    public function has(string $group, string $field): bool
    {
        $values = $this->config->getValue("magemix_recommendations/$group", ScopeInterface::SCOPE_STORE);

        return array_key_exists($field, $values ?? []);
    }

    public function getPosition(string $page): string
    {
        return $this->get("$page/position") ?: self::USUAL_POSITION;
    }

    /**
     * @return string[] The entries of a list that has commas or line breaks between them
     */
    public static function split(string $list): array
    {
        return array_values(array_unique(array_filter(array_map('trim', preg_split('/[,\r\n]/', $list)), 'strlen')));
    }
}
