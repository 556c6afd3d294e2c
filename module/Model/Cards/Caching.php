<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Model\Cards;

use Magento\Framework\App\Http\Context as HttpContext;
use Magento\Framework\App\PageCache\Identifier;
use Magento\Framework\App\Request\Http as Request;
use Magento\Framework\App\Response\Http as Response;

/**
 * Tells the page cache whether it may keep a reply of the cards route, for whom and for how long.
 */
class Caching
{
    /** For a list that was made for one shopper, and would only fill the cache. */
    private const BRIEF_SECONDS = 300;
    /**
     * Fastly's VCL makes these request headers from the cookies, but varies only HTML and XML on them by itself.
     * It looks for exactly this text when it turns them into `Cookie` for the browser.
     */
    private const VARY = 'X-Magento-Vary,X-Store-Cookie,Https';

    private HttpContext $httpContext;
    private Identifier $cacheKey;

    public function __construct(HttpContext $httpContext, Identifier $cacheKey)
    {
        $this->httpContext = $httpContext;
        $this->cacheKey = $cacheKey;
    }

    /**
     * @param array<string, mixed> $listQuery The parameters that chose the list, in their plain form
     */
    public function limit(Request $request, Response $response, array $listQuery): void
    {
        $response->setHeader('Vary', self::VARY, true);
        // The cache files a reply under the shopper's cookie, while the prices follow the session. A cookie that is
        // missing or old would file one group's prices under another group.
        $isFiledRight = ($request->get(Response::COOKIE_VARY_STRING) ?: null) === $this->httpContext->getVaryString();

        // For an Ajax request, Magento leaves the customer in the session.
        if (!$isFiledRight || $request->isAjax() || $this->hasMore($request, $listQuery) || $this->isCut($request)) {
            $response->setNoCacheHeaders();
        } elseif ($request->getParam('brief') && $this->isPublic($response)) {
            $response->setPublicHeaders(self::BRIEF_SECONDS);
        }
    }

    /**
     * Whether the address holds anything that the route ignores. Each such address would store another copy.
     * The order does not count, since Fastly sorts the parameters.
     *
     * @param array<string, mixed> $listQuery
     */
    private function hasMore(Request $request, array $listQuery): bool
    {
        $given = $request->getParams();
        $known = $listQuery + ['store' => $given['store'], 'currency' => $given['currency']];
        $known += isset($given['brief']) ? ['brief' => '1'] : [];
        ksort($given);
        ksort($known);
        // PHP keeps only the last of the parameters that have one name.
        $separators = substr_count((string) $request->getUri()->getQuery(), '&');

        return $given !== $known || $separators !== substr_count(http_build_query($known, '', '&'), '&');
    }

    /**
     * Since 2.4.8, the built-in cache cuts what looks like a marketing parameter out of its key, even from the
     * middle of a value: `links=gmc_a&store=x` and `links=gmc_b&store=x` have one key.
     */
    private function isCut(Request $request): bool
    {
        if (!method_exists($this->cacheKey, 'getMarketingParameterPatterns')) {
            return false;
        }
        $address = (string) $request->getUriString();

        return preg_replace($this->cacheKey->getMarketingParameterPatterns(), '', $address) !== $address;
    }

    private function isPublic(Response $response): bool
    {
        return strpos($response->getHeader('Cache-Control')->getFieldValue(), 'public') !== false;
    }
}
