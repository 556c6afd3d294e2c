<?xml version="1.0"?>
<page xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
      xsi:noNamespaceSchemaLocation="urn:magento:framework:View/Layout/etc/page_configuration.xsd">
    <body>
        <referenceContainer name="page.messages">
            <!-- Magento shows a refusal in the first such element, which is otherwise in a tab that may be closed. -->
            <block class="Magento\Framework\View\Element\Text" name="magemix.widget.messages">
                <arguments>
                    <argument name="text" xsi:type="string"><![CDATA[<div class="messages"></div>]]></argument>
                </arguments>
            </block>
        </referenceContainer>
    </body>
</page>
