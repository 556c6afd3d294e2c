<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Plugin;

use Magemix\Recommendations\Block\Unit;
use Magemix\Recommendations\Model\Settings\QueryCheck;
use Magemix\Recommendations\Model\Settings\SkuCheck;
use Magento\Framework\App\RequestInterface;
use Magento\Framework\Exception\LocalizedException;
use Magento\Widget\Controller\Adminhtml\Widget\BuildWidget;
use Magento\Widget\Model\Widget\Instance;

/**
 * Refuses a widget with an unknown SKU or a bad query. Both forms stay open, with all that was typed.
 */
class CheckWidget
{
    private RequestInterface $request;
    private SkuCheck $skus;
    private QueryCheck $queries;

    public function __construct(RequestInterface $request, SkuCheck $skus, QueryCheck $queries)
    {
        $this->request = $request;
        $this->skus = $skus;
        $this->queries = $queries;
    }

    /**
     * Content > Widgets asks this before it saves.
     *
     * @param bool|string|\Magento\Framework\Phrase $result
     * @return bool|string|\Magento\Framework\Phrase True, or the reason to refuse
     */
    public function afterValidate(Instance $subject, $result)
    {
        return $this->findFault($subject->getType()) ?? $result;
    }

    /**
     * Insert Widget, in an editor.
     *
     * @return mixed
     */
    public function aroundExecute(BuildWidget $subject, callable $proceed)
    {
        $fault = $this->findFault($this->request->getParam('widget_type'));
        if ($fault === null) {
            return $proceed();
        }
        // The editor shows the message as HTML.
        $reply = ['error' => true, 'message' => htmlspecialchars($fault, ENT_QUOTES | ENT_SUBSTITUTE)];

        return $subject->getResponse()->representJson(json_encode($reply));
    }

    private function findFault(?string $class): ?string
    {
        if ($class !== Unit::class) {
            return null;
        }
        $parameters = $this->request->getParam('parameters');
        try {
            $this->skus->checkPinned($parameters['pinned'] ?? '');
            $this->queries->check($parameters['rule'] ?? '');
        } catch (LocalizedException $error) {
            return $error->getMessage();
        }

        return null;
    }
}
