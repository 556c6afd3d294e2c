<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Block;

use Magemix\Recommendations\ViewModel\Recommendations;
use Magento\Framework\View\Element\Template;
use Magento\Widget\Block\BlockInterface;

/**
 * Magento asks a widget for a block class of its own, and cannot hand it a view model. Layout XML uses it too.
 */
class Unit extends Template implements BlockInterface
{
    /** @var string */
    protected $_template = 'Magemix_Recommendations::recommendations.phtml';

    public function __construct(Template\Context $context, Recommendations $viewModel, array $data = [])
    {
        parent::__construct($context, $data + ['view_model' => $viewModel]);
    }
}
