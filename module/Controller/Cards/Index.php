<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Controller\Cards;

use Magemix\Recommendations\Model\Cards\Caching;
use Magemix\Recommendations\Model\Cards\Describer;
use Magemix\Recommendations\Model\Cards\Exclusions;
use Magemix\Recommendations\Model\Cards\Lists;
use Magemix\Recommendations\Model\Cards\Products;
use Magento\Catalog\Model\Product;
use Magento\Framework\App\Action\Action;
use Magento\Framework\App\Action\Context;
use Magento\Framework\App\Action\HttpGetActionInterface;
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
    private Lists $lists;
    private Products $products;
    private Describer $describer;
    private StoreManagerInterface $stores;
    private Caching $caching;
    private Exclusions $exclusions;

    public function __construct(
        Context $context,
        Lists $lists,
        Products $products,
        Describer $describer,
        StoreManagerInterface $stores,
        Caching $caching,
        Exclusions $exclusions
    ) {
        parent::__construct($context);
        $this->lists = $lists;
        $this->products = $products;
        $this->describer = $describer;
        $this->stores = $stores;
        $this->caching = $caching;
        $this->exclusions = $exclusions;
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
            $query = $this->lists->readQuery($request->getParams());
        } catch (InputException $error) {
            $this->getResponse()->setNoCacheHeaders();
            return $this->refuse(400, $error->getMessage());
        }

        $list = $this->lists->find($query);
        $cards = [];
        // A product that cannot be bought now has its tag too, so that the list is made again when it can.
        $tags = array_map(static fn (int $id): string => Product::CACHE_TAG . "_$id", $list->getIds());
        foreach ($this->products->loadSaleable($list->getIds()) as $id => $product) {
            $cards[] = $this->describer->describe($product) + $list->getFields($id);
            array_push($tags, ...$product->getIdentities());
        }
        array_push($tags, ...$list->getTags(), ...$this->exclusions->getTags());
        $block->setData('cards', $cards)->setData('tags', [Product::CACHE_TAG, ...$tags]);
        $this->caching->limit($request, $this->getResponse(), $query);

        return $result->setHeader('Content-Type', 'application/json', true);
    }

    private function refuse(int $status, string $message): ResultInterface
    {
        return $this->resultFactory->create(ResultFactory::TYPE_JSON)
            ->setHttpResponseCode($status)
            ->setData(['message' => $message]);
    }
}
