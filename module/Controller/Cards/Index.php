<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Controller\Cards;

use Magemix\Recommendations\Model\Cards\Describer;
use Magemix\Recommendations\Model\Cards\Lists;
use Magemix\Recommendations\Model\Cards\Products;
use Magento\Catalog\Model\Product;
use Magento\Framework\App\Action\Action;
use Magento\Framework\App\Action\Context;
use Magento\Framework\App\Action\HttpGetActionInterface;
use Magento\Framework\App\Http\Context as HttpContext;
use Magento\Framework\App\Response\Http as Response;
use Magento\Framework\Controller\ResultFactory;
use Magento\Framework\Controller\ResultInterface;
use Magento\Framework\Exception\InputException;
use Magento\Store\Model\StoreManagerInterface;

/**
 * `GET magemix/cards`: the cards of one list of products, as JSON. It is rendered through a layout, so Magento
 * varies, caches and purges it as it does a product's page.
 *
 * It extends Action because Magento puts the store and the currency into the cache's key only for such classes.
 */
class Index extends Action implements HttpGetActionInterface
{
    /** For a list that was made for one shopper, and would only fill the cache. */
    private const BRIEF_SECONDS = 300;

    private Lists $lists;
    private Products $products;
    private Describer $describer;
    private StoreManagerInterface $stores;
    private HttpContext $httpContext;

    public function __construct(
        Context $context,
        Lists $lists,
        Products $products,
        Describer $describer,
        StoreManagerInterface $stores,
        HttpContext $httpContext
    ) {
        parent::__construct($context);
        $this->lists = $lists;
        $this->products = $products;
        $this->describer = $describer;
        $this->stores = $stores;
        $this->httpContext = $httpContext;
    }

    public function execute(): ResultInterface
    {
        $request = $this->getRequest();
        $store = $this->stores->getStore();
        $currency = $store->getCurrentCurrency()->getCode();
        if ($request->getParam('store') !== $store->getCode() || $request->getParam('currency') !== $currency) {
            return $this->refuse(409, '"store" and "currency" must be those that the shopper has now.');
        }

        $result = $this->resultFactory->create(ResultFactory::TYPE_LAYOUT);
        // This builds the layout, which leaves only the group and the tax address in the session. Prices come after.
        $block = $result->getLayout()->getBlock('magemix.cards');
        try {
            $list = $this->lists->find($request->getParams());
        } catch (InputException $error) {
            $this->getResponse()->setNoCacheHeaders();
            return $this->refuse(400, $error->getMessage());
        }

        $cards = [];
        // A product that cannot be bought now has its tag too, so that the list is made again when it can.
        $tags = array_map(static fn (int $id): string => Product::CACHE_TAG . "_$id", $list->getIds());
        foreach ($this->products->loadSaleable($list->getIds()) as $id => $product) {
            $cards[] = $this->describer->describe($product) + $list->getFields($id);
            array_push($tags, ...$product->getIdentities());
        }
        $block->setData('cards', $cards)->setData('tags', [Product::CACHE_TAG, ...$tags, ...$list->getTags()]);
        $this->limitCaching();

        return $result->setHeader('Content-Type', 'application/json', true);
    }

    private function limitCaching(): void
    {
        $request = $this->getRequest();
        $response = $this->getResponse();
        // The cache files a reply under the shopper's cookie, while the prices follow the session. A cookie that is
        // missing or old would file one group's prices under another group.
        $isFiledRight = ($request->get(Response::COOKIE_VARY_STRING) ?: null) === $this->httpContext->getVaryString();

        // For an Ajax request, Magento leaves the customer in the session.
        if (!$isFiledRight || $request->isAjax()) {
            $response->setNoCacheHeaders();
        } elseif ($request->getParam('brief') && $this->isPublic($response)) {
            $response->setPublicHeaders(self::BRIEF_SECONDS);
        }
    }

    private function isPublic(Response $response): bool
    {
        return strpos($response->getHeader('Cache-Control')->getFieldValue(), 'public') !== false;
    }

    private function refuse(int $status, string $message): ResultInterface
    {
        return $this->resultFactory->create(ResultFactory::TYPE_JSON)
            ->setHttpResponseCode($status)
            ->setData(['message' => $message]);
    }
}
