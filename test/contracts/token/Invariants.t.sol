// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {MintRequest} from "../../../contracts/token/MintRequest.sol";
import {Token} from "../../../contracts/token/Token.sol";
import {TestERC20} from "../fixtures/TestERC20.sol";
import {Signing} from "../support/Signing.sol";
import {TokenTest} from "../support/TokenTest.sol";
import {VM} from "../support/Vm.sol";

/// @dev Acts at random as three keys, and keeps its own account of what the token should hold.
contract Actors {
    address public constant HOLDER = address(0xA11CE);
    address private constant SELLER = address(0x5E11);
    address private constant NATIVE = 0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE;
    TestERC20 public usd = new TestERC20("USD", 6);
    mapping(address currency => uint256) public paidIn;
    address[3] public accounts = [VM.addr(1001), VM.addr(1002), VM.addr(1003)];
    mapping(address account => uint256) public budgetOf;
    uint256 public held;
    mapping(bytes32 uid => bool) private _used;
    Token private _token;

    constructor(Token token, uint256 serverBudget) {
        _token = token;
        budgetOf[accounts[1]] = serverBudget;
    }

    function redeem(uint8 who, uint8 id, uint8 tokens, uint8 timing, bool perToken) external {
        uint128 start = uint128(block.timestamp) + (timing % 8) - 6;
        uint256 quantity = uint256(tokens) * 1e18;
        _submit(who, MintRequest(HOLDER, SELLER, quantity, 0, HOLDER, start, start + 5, _uid(id)), perToken, 0);
    }

    /// @dev Pays in the native coin or an ERC-20: mostly the total, and sometimes one more or one less.
    function buy(uint8 who, uint8 id, uint64 quantity, uint8 price, bool perToken, bool isNative, uint8 slip) external {
        MintRequest memory req = MintRequest(HOLDER, SELLER, quantity, price, NATIVE, 0, type(uint128).max, _uid(id));
        if (!isNative) req.currency = address(usd);
        uint256 offered = _totalOf(req, perToken);
        if (slip % 8 == 3) ++offered;
        if (slip % 8 == 5 && offered != 0) --offered;
        _submit(who, req, perToken, offered);
    }

    function cancel(uint8 id) external {
        VM.prank(_token.owner());
        try _token.cancelVoucher(_uid(id)) {
            _use(_uid(id));
        } catch {
            VM.assertTrue(_used[_uid(id)]);
        }
    }

    function grant(uint8 who, uint8 tokens, uint8 lifetime) external {
        address signer = accounts[who % 3];
        budgetOf[signer] = uint256(tokens) * 2e18;
        VM.prank(_token.owner());
        _token.setSigner(signer, budgetOf[signer], tokens == 0 ? 0 : block.timestamp + lifetime);
    }

    function handOver(uint8 who) external {
        address previous = _token.owner();
        budgetOf[previous] = 0;
        VM.prank(previous);
        _token.transferOwnership(accounts[who % 3]);
    }

    function burn(uint64 amount) external {
        uint256 burned = amount % (held + 1);
        held -= burned;
        VM.prank(HOLDER);
        _token.burn(burned);
    }

    function wait(uint8 delay) external {
        VM.warp(block.timestamp + delay);
    }

    /// @dev Asserts that the mint succeeds exactly when `verify` says so and it is paid for, and never twice for an id.
    function _submit(uint8 who, MintRequest memory req, bool perToken, uint256 offered) private {
        uint256 key = 1001 + (who % 3);
        bytes memory signature = perToken ? Signing.signPerToken(_token, key, req) : Signing.sign(_token, key, req);
        (bool valid, ) = _token.verify(req, signature);
        uint256 total = _totalOf(req, perToken);
        // Native value must be exact, and an allowance need only be enough.
        valid = valid && (req.currency == NATIVE ? offered == total : offered >= total);
        try _token.mintWithSignature{value: _offer(req.currency, offered)}(req, signature) returns (address signer) {
            VM.assertTrue(valid);
            VM.assertTrue(total != 0 || req.price == 0);
            _use(req.uid);
            held += req.quantity;
            paidIn[req.currency] += total;
            if (signer != _token.owner()) budgetOf[signer] -= req.quantity;
        } catch {
            VM.assertFalse(valid);
        }
    }

    function _offer(address currency, uint256 amount) private returns (uint256 value) {
        VM.deal(address(this), amount);
        usd.mint(address(this), amount);
        usd.approve(address(_token), amount);
        return currency == NATIVE ? amount : 0;
    }

    function _use(bytes32 uid) private {
        VM.assertFalse(_used[uid]);
        _used[uid] = true;
    }

    function _totalOf(MintRequest memory req, bool perToken) private pure returns (uint256) {
        return perToken ? (req.quantity * req.price) / 1e18 : req.price;
    }

    /// @dev Few ids, on both sides of a word's end, so that they collide.
    function _uid(uint8 id) private pure returns (bytes32) {
        return bytes32(240 + uint256(id % 32));
    }
}

contract InvariantsTest is TokenTest {
    Actors private _actors;

    function setUp() public override {
        super.setUp();
        token = _deploy("Capped", 0, 400);
        _actors = new Actors(token, BUDGET);
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(_actors);
    }

    function invariantTheSupplyIsWhatVouchersMintedAndWithinTheCap() public view {
        VM.assertEq(token.totalSupply(), _actors.held());
        VM.assertLe(token.totalSupply(), token.cap());
    }

    function invariantTheSellerHasEveryPriceAndTheTokenNone() public view {
        TestERC20 usd = _actors.usd();
        VM.assertEq(SELLER.balance, _actors.paidIn(NATIVE));
        VM.assertEq(usd.balanceOf(SELLER), _actors.paidIn(address(usd)));
        VM.assertEq(address(token).balance + usd.balanceOf(address(token)), 0);
    }

    function invariantBudgetsAddUpAndOnlyTheOwnerIsFlagged() public view {
        for (uint256 i = 0; i < 3; ++i) {
            address account = _actors.accounts(i);
            (uint256 budget, , bool isOwner) = token.signerOf(account);
            VM.assertEq(budget, _actors.budgetOf(account));
            VM.assertEq(isOwner, account == token.owner());
        }
    }
}
