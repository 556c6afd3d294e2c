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
}
