// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Deliveries, Delivery} from "../../../contracts/gateway/Deliveries.sol";
import {VM} from "../support/Vm.sol";
import {GatewayTest} from "./GatewayTest.sol";

contract DeliveriesTest is GatewayTest {
    bytes private notToday = abi.encodeWithSignature("Error(string)", "Not today");

    function testAReceiverGetsAllItsTokensWhateverItTakes() external {
        _deliver(_message(address(receiver), address(token), "take"));
        VM.assertEq(token.balanceOf(address(receiver)), 100);
        VM.assertEq(abi.encode(receiver.sender(), receiver.amount()), abi.encode(ALICE, 100));
        _expectClosed();
    }

    function testAFailureClosesTheIdAndGivesTheCoinsBack() external {
        VM.expectEmit(address(gateway));
        emit Deliveries.DeliveryFailed("id", notToday);
        _deliver(_message(address(receiver), address(0), "fail"));
        VM.assertEq(TSS.balance, 1000);
        _expectClosed();
    }

    function testAReceiverThatBurnsItsGasFailsWithinTheCap() external {
        VM.prank(TSS);
        gateway.deliver{gas: 650_000}(_message(address(receiver), address(token), "burn"));
        VM.assertEq(token.balanceOf(address(custody)), 1000);
        _expectClosed();
    }

    function testTheBridgesOwnFaultsCloseNothing() external {
        Delivery memory delivery = _message(address(receiver), address(token), "hi");
        VM.prank(TSS);
        VM.expectRevert(abi.encodeWithSelector(Deliveries.DeliveryGasTooLow.selector, 512_500));
        gateway.deliver{gas: 500_000}(delivery);
        custody.pause();
        VM.expectRevert(abi.encodeWithSelector(Deliveries.LiquidityTooLow.selector, 0, 100));
        _deliver(delivery);
        custody.unpause();
        _deliver(delivery);
        VM.assertEq(receiver.calls(), 1);
    }

    function testARefundGoesThroughOnRevertOrElseToTheAbortAddress() external {
        Delivery memory back = _message(address(receiver), address(zeta), "fail");
        VM.prank(TSS);
        VM.expectRevert(abi.encodeWithSelector(Deliveries.RefundFailed.selector, notToday));
        gateway.refund(back, address(0));
        VM.expectEmit(address(gateway));
        emit Deliveries.Refunded("id", ALICE, true);
        VM.prank(TSS);
        gateway.refund(back, ALICE);
        _expectClosed();

        (back.id, back.data) = ("other", "why");
        VM.prank(TSS);
        gateway.refund(back, ALICE);
        VM.assertEq(receiver.refunds(), 1);
        VM.assertEq(abi.encode(zeta.balanceOf(ALICE), zeta.balanceOf(address(receiver))), abi.encode(100, 100));
    }

    /// @dev After each of any sequence of calls, the gateway has nothing, and the holders have just what they owe.
    function testFuzzTheGatewayKeepsNothingAndCustodyCoversItsDebt(uint24[24] calldata steps) external {
        address[3] memory assets = [address(0), address(token), address(zeta)];
        uint256[3] memory owed = [uint256(1000), 1000, 1000];
        for (uint256 i = 0; i < steps.length; ++i) {
            uint256 which = steps[i] % 3;
            owed[which] = _step(steps[i] / 3, assets[which], owed[which]);
            VM.assertEq(address(gateway).balance + address(gateway.executor()).balance, 0);
            VM.assertEq(token.balanceOf(address(gateway)) + zeta.balanceOf(address(gateway)), 0);
            VM.assertEq(token.allowance(address(gateway), address(receiver)), 0);
            VM.assertEq(zeta.allowance(address(gateway), address(receiver)), 0);
            uint256[3] memory held = [
                TSS.balance,
                token.balanceOf(address(custody)),
                zeta.balanceOf(address(connector))
            ];
            VM.assertEq(abi.encode(held), abi.encode(owed));
        }
    }

    function _step(uint256 dice, address asset, uint256 owed) private returns (uint256) {
        if (dice % 4 == 0) {
            if (asset == address(0)) gateway.deposit{value: 50}(ALICE, none);
            else gateway.deposit(ALICE, 50, asset, none);
            return owed + 50;
        }
        bytes[4] memory orders = [bytes(""), "hi", "take", "fail"];
        address[4] memory targets = [address(receiver), address(receiver), ALICE, address(gateway)];
        Delivery memory message = _message(targets[(dice / 4) % 4], asset, orders[(dice / 16) % 4]);
        message.id = bytes32((dice / 64) % 16);
        bool wasClosed = gateway.isClosed(message.id);
        uint256 before = _paidOut(asset);
        bytes memory call = abi.encodeCall(gateway.deliver, (message));
        if (dice % 4 == 1) call = abi.encodeCall(gateway.refund, (message, dice & 1024 == 0 ? ALICE : address(0)));
        if (asset == address(0) && owed < 100) return owed;

        VM.prank(TSS);
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = address(gateway).call{value: asset == address(0) ? 100 : 0}(call);
        uint256 paid = _paidOut(asset) - before;
        VM.assertTrue(paid == 0 || (paid == 100 && ok && !wasClosed));
        VM.assertEq(gateway.isClosed(message.id), wasClosed || ok);
        return owed - paid;
    }

    function _deliver(Delivery memory delivery) private {
        VM.prank(TSS);
        gateway.deliver{value: delivery.asset == address(0) ? delivery.amount : 0}(delivery);
    }

    function _expectClosed() private {
        VM.expectRevert(abi.encodeWithSelector(Deliveries.AlreadyClosed.selector, bytes32("id")));
        _deliver(_message(ALICE, address(token), ""));
    }

    function _paidOut(address asset) private view returns (uint256) {
        if (asset == address(0)) return ALICE.balance + address(receiver).balance;
        if (asset == address(token)) return token.balanceOf(ALICE) + token.balanceOf(address(receiver));
        return zeta.balanceOf(ALICE) + zeta.balanceOf(address(receiver));
    }
}
