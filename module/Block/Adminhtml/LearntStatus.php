<?php

declare(strict_types=1);

namespace Magemix\Recommendations\Block\Adminhtml;

use Magemix\Recommendations\Model\LearntFiles;
use Magento\Backend\Block\Template\Context;
use Magento\Config\Block\System\Config\Form\Field;
use Magento\Framework\Data\Form\Element\AbstractElement;
use Magento\Framework\Phrase;

/**
 * Says on the settings page whether the files of `magemix learn` are there, and how old they are.
 */
class LearntStatus extends Field
{
    private const HOUR = 3600;

    private LearntFiles $files;

    public function __construct(Context $context, LearntFiles $files, array $data = [])
    {
        parent::__construct($context, $data);
        $this->files = $files;
    }

    public function render(AbstractElement $element): string
    {
        // There is no value to inherit.
        return parent::render($element->unsScope()->unsCanUseWebsiteValue()->unsCanUseDefaultValue());
    }

    protected function _getElementHtml(AbstractElement $element): string
    {
        $url = trim((string) $this->getForm()->getConfigValue('magemix_recommendations/bought/url'));

        return '<div class="control-value">' . $this->_escaper->escapeHtml($this->describe($url)) . '</div>';
    }

    private function describe(string $url): Phrase
    {
        $folder = $this->files->findFolder($url);
        if ($folder === null) {
            return __('Not checked, as %1 is outside the media folder.', $url);
        }
        $time = $this->files->getTime($folder);
        if ($time === null) {
            return __('Not found in media/%1. Run magemix learn, and then refresh the page cache.', $folder);
        }
        $date = $this->formatDate(new \DateTime("@$time"), \IntlDateFormatter::MEDIUM, true);
        $hours = intdiv(max(time() - $time, 0), self::HOUR);
        if ($hours < 2) {
            return __('Found in media/%1. Learnt in the last two hours, on %2.', $folder, $date);
        }

        return $hours < 48
            ? __('Found in media/%1. Learnt %2 hours ago, on %3.', $folder, $hours, $date)
            : __('Found in media/%1. Learnt %2 days ago, on %3.', $folder, intdiv($hours, 24), $date);
    }
}
