<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Plugin;

use Magemix\Recommendations\Model\Config;
use Magento\Csp\Api\Data\PolicyInterface;
use Magento\Csp\Api\PolicyCollectorInterface;
use Magento\Csp\Model\Policy\FetchPolicy;
use Magento\Framework\UrlInterface;
use Magento\Store\Model\StoreManagerInterface;

/**
 * Adds the configured sources to `connect-src`. A template cannot: it does not run for a page from the cache.
 */
class AllowSources
{
    private const ADOBE_URL = 'https://commerce.adobe.io';

    private Config $config;
    private StoreManagerInterface $stores;

    public function __construct(Config $config, StoreManagerInterface $stores)
    {
        $this->config = $config;
        $this->stores = $stores;
    }

    /**
     * @param PolicyInterface[] $policies
     * @return PolicyInterface[]
     */
    public function afterCollect(PolicyCollectorInterface $subject, array $policies): array
    {
        // The media folder, where `bought` looks by default, can be on a host of its own.
        $bought = $this->config->get('bought/url')
            ?: $this->stores->getStore()->getBaseUrl(UrlInterface::URL_TYPE_MEDIA);
        $urls = [$bought, $this->config->get('endpoint/url')];
        if ($this->config->get('adobe/environment_id') !== '') {
            $urls[] = $this->config->get('adobe/url') ?: self::ADOBE_URL;
        }

        $origins = [];
        foreach ($urls as $url) {
            // Only a plain origin, so that a mistyped address cannot add to or break the header.
            if (preg_match('~^https?://[a-z0-9.-]+(:\d+)?(?=[/?#]|$)~i', $url, $match)) {
                $origins[] = $match[0];
            }
        }

        // In a store with no such directive, adding one would forbid every other connection.
        $ids = array_map(static fn (PolicyInterface $policy): string => $policy->getId(), $policies);
        if ($origins && in_array('connect-src', $ids, true)) {
            $policies[] = new FetchPolicy('connect-src', false, $origins);
        }

        return $policies;
    }
}
