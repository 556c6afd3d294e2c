<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Observer;

use Magemix\Recommendations\Model\Config;
use Magento\Framework\Event\Observer;
use Magento\Framework\Event\ObserverInterface;

/**
 * Adds the layout handle that moves a page's unit to its position. With no position set, a theme's own move holds.
 */
class MoveUnit implements ObserverInterface
{
    private Config $config;

    public function __construct(Config $config)
    {
        $this->config = $config;
    }

    public function execute(Observer $observer): void
    {
        $page = Config::PAGES[$observer->getData('full_action_name')] ?? null;
        $position = $page ? $this->config->getPosition($page) : Config::USUAL_POSITION;
        if ($position !== Config::USUAL_POSITION) {
            $observer->getData('layout')->getUpdate()->addHandle('magemix_' . strtr($position, '-', '_'));
        }
    }
}
